package org.fluidflow.cli.internal.pipeline;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.InvalidInputException;

/** A call whose own flags are taken out one by one, so that what remains can be another call or a list of files. */
public final class Words {
    private final List<String> rest;

    public Words(List<String> words) {
        rest = new ArrayList<>(words);
    }

    /** Removes each use of a flag that has a value, and gives the values. */
    List<String> takeAll(Flag flag) {
        List<String> values = new ArrayList<>();
        for (Iterator<String> words = rest.iterator(); words.hasNext(); ) {
            String word = words.next();
            if (word.startsWith(flag.name() + "=")) {
                values.add(word.substring(flag.name().length() + 1));
                words.remove();
            } else if (word.equals(flag.name())) {
                words.remove();
                if (!words.hasNext()) {
                    throw new InvalidInputException(flag.name() + " needs a value");
                }
                values.add(words.next());
                words.remove();
            }
        }
        return values;
    }

    /** Removes those of a command's flags that are listed, each of which may be given once, and reads them. */
    public Arguments take(Syntax syntax, Flag... flags) {
        Arguments arguments = syntax.parse(List.of(syntax.name()));
        for (Flag flag : flags) {
            List<String> values = takeAll(flag);
            if (values.size() > 1) {
                throw new InvalidInputException(flag.name() + " is given twice");
            }
            if (!values.isEmpty()) {
                arguments = arguments.with(flag, values.get(0));
            }
        }
        return arguments;
    }

    public List<String> rest() {
        return List.copyOf(rest);
    }
}
