package org.fluidflow.io.internal;

/**
 * The codes of MATLAB's level 5 MAT format. The format is read and written here because the library for it, MFL,
 * writes to standard error, and makes Java 24 and later warn about its use of Unsafe.
 */
public final class Mat5 {
    public static final int HEADER_TEXT_BYTES = 116;
    public static final int HEADER_BYTES = 128;
    public static final int TAG_BYTES = 8;
    public static final short VERSION = 0x0100;
    public static final short BYTE_ORDER_MARK = 'M' << 8 | 'I';

    // The types of data elements.
    public static final int INT8 = 1;
    public static final int UINT8 = 2;
    public static final int INT16 = 3;
    public static final int UINT16 = 4;
    public static final int INT32 = 5;
    public static final int UINT32 = 6;
    public static final int SINGLE = 7;
    public static final int DOUBLE = 9;
    public static final int INT64 = 12;
    public static final int UINT64 = 13;
    public static final int MATRIX = 14;
    public static final int COMPRESSED = 15;
    public static final int UTF16 = 17;
    public static final int UTF32 = 18;

    // The classes of arrays; those from CLASS_DOUBLE to CLASS_UINT64 are dense and numeric.
    public static final int CLASS_CELL = 1;
    public static final int CLASS_STRUCT = 2;
    public static final int CLASS_CHAR = 4;
    public static final int CLASS_SPARSE = 5;
    public static final int CLASS_DOUBLE = 6;
    public static final int CLASS_UINT8 = 9;
    public static final int CLASS_UINT64 = 15;
    public static final int CLASS_OPAQUE = 17;
    public static final int FLAG_LOGICAL = 0x200;
    public static final int FLAG_COMPLEX = 0x800;

    private Mat5() {}

    /** The bytes that bring an element's data to a multiple of eight. */
    public static int padding(long bytes) {
        return (int) (-bytes & 7);
    }
}
