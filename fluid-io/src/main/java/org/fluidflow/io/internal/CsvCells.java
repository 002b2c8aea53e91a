package org.fluidflow.io.internal;

/** Users' text as a cell of a CSV file. */
public final class CsvCells {
    private CsvCells() {}

    /** An apostrophe keeps a spreadsheet from running text as a formula; quotes alone do not. */
    public static String text(String text) {
        String visible = text.stripLeading();
        boolean formula = !visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0;
        String safe = formula || text.startsWith("\t") || text.startsWith("\r") ? "'" + text : text;
        for (int i = 0; i < safe.length(); i++) {
            // Spreadsheets in some locales split at a semicolon or a tab.
            if (",;\t\"\r\n".indexOf(safe.charAt(i)) >= 0) {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }
}
