package org.ilplang.internal.command;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command line says.
 *
 * @param files its arguments
 * @param flags the texts given to each flag, in order
 */
record Arguments(List<Path> files, Map<String, List<String>> flags) {
    List<String> texts(String flag) {
        return flags.getOrDefault(flag, List.of());
    }

    /** Returns the last value given, as a String, Path, Boolean, Double or Integer. */
    <T> Optional<T> value(String flag, Class<T> type) {
        List<String> texts = texts(flag);
        return texts.isEmpty()
                ? Optional.empty()
                : Optional.of(type.cast(convert(flag, texts.get(texts.size() - 1), type)));
    }

    private static Object convert(String flag, String text, Class<?> type) {
        if (type == Double.class) {
            if (!text.matches("inf|[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                throw new UsageException(flag + ": `" + text + "` is not a number");
            }
            return text.equals("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
        }
        if (type == Integer.class) {
            if (!text.matches("[-+]?\\d{1,9}")) {
                throw new UsageException(flag + ": `" + text + "` is not a whole number of at most nine digits");
            }
            return Integer.valueOf(text);
        }
        return type == Path.class ? path(text) : type == Boolean.class ? Boolean.valueOf(text) : text;
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new UsageException("`" + text + "` cannot name a file here; if it is not ASCII, use a UTF-8 locale");
        }
    }
}
