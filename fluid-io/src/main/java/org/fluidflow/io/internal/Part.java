package org.fluidflow.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluidflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The objects of a model file, and the keys of each in their canonical order. */
enum Part {
    SIZE(
            optional("mean", Kind.NUMBER),
            optional("stages", Kind.NUMBER),
            optional("alpha", Kind.VECTOR),
            optional("generator", Kind.MATRIX)),
    JUMP(
            required("from", Kind.PHASE),
            optional("to", Kind.PHASE),
            required("rate", Kind.NUMBER),
            required("direction", Kind.DIRECTION),
            new Key("size", Kind.OBJECT, true, SIZE)),
    REGIME(required("above", Kind.NUMBER), optional("generator", Kind.MATRIX), optional("rates", Kind.VECTOR)),
    SECOND_REGIME(required("above", Kind.NUMBER), optional("rates", Kind.VECTOR)),
    SECOND(
            required("rates", Kind.VECTOR),
            optional("ratesAtZero", Kind.VECTOR),
            new Key("regimes", Kind.LIST, false, SECOND_REGIME)),
    SEGMENT(required("duration", Kind.NUMBER), required("generator", Kind.MATRIX), required("rates", Kind.VECTOR)),
    MODEL(
            optional("phases", Kind.NAMES),
            optional("generator", Kind.MATRIX),
            optional("rates", Kind.VECTOR),
            optional("capacity", Kind.NUMBER),
            new Key("regimes", Kind.LIST, false, REGIME),
            new Key("jumps", Kind.LIST, false, JUMP),
            optional("variances", Kind.VECTOR),
            new Key("second", Kind.OBJECT, false, SECOND),
            new Key("cycle", Kind.LIST, false, SEGMENT));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Key> keys;

    Part(Key... keys) {
        this.keys = List.of(keys);
    }

    private static Key required(String name, Kind kind) {
        return new Key(name, kind, true, null);
    }

    private static Key optional(String name, Kind kind) {
        return new Key(name, kind, false, null);
    }

    List<Key> keys() {
        return keys;
    }

    /** The key of this name, in any letter case and with any word separators. */
    @Nullable
    Key find(String name) {
        String plain = name.strip().replace("_", "").replace("-", "");
        for (Key key : keys) {
            if (key.name().equalsIgnoreCase(plain)) {
                return key;
            }
        }
        return null;
    }

    InvalidInputException unknown(String name) {
        List<String> names = keys.stream().map(Key::name).toList();
        String advice = "the keys here are " + String.join(", ", names);
        for (String known : names) {
            if (sharedEnds(known.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                    >= Math.max(3, Math.max(known.length(), name.length()) - 2)) {
                advice = "did you mean '" + known + "'?";
                break;
            }
        }
        return new InvalidInputException("unknown key " + Messages.quote(name) + "; " + advice);
    }

    /** How many letters two words share at their starts and ends: nearly all, after one slip of the hand. */
    private static int sharedEnds(String a, String b) {
        int most = Math.min(a.length(), b.length());
        int start = 0;
        while (start < most && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < most && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        return start + end;
    }

    enum Kind {
        NUMBER,
        VECTOR,
        MATRIX,
        NAMES,
        PHASE,
        DIRECTION,
        OBJECT,
        LIST
    }

    record Key(
            String name,
            Kind kind,
            boolean required,
            @Nullable Part inner) {
        /** What an object, or each entry of a list, is. */
        Part part() {
            return Objects.requireNonNull(inner, name);
        }
    }
}
