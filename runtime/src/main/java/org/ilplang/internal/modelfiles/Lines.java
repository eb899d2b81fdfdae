package org.ilplang.internal.modelfiles;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.source.InputException;
import org.ilplang.internal.text.FileErrors;
import org.jspecify.annotations.Nullable;

/** The current line of a model file, in place in a shared buffer, and the errors and warnings that point into it. */
final class Lines {
    private static final int LONGEST_SHOWN = 500;
    private static final int WARNINGS_OF_A_KIND = 10;

    final String file;
    char[] text = new char[1 << 15];
    int start;
    int end = -1;
    int number;

    private final Reader reader;
    private final Consumer<Finding> warnings;
    private final Map<String, Integer> warned = new HashMap<>();
    private int filled;
    private boolean ended;

    Lines(Reader reader, String file, Consumer<Finding> warnings) {
        this.reader = reader;
        this.file = file;
        this.warnings = warnings;
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b'));
    }

    /** Moves to the next line; at the end of the file, to an empty one with the last line's number. */
    boolean next() {
        start = Math.min(end + 1, filled);
        int at = start;
        while (true) {
            char[] buffer = text;
            int limit = filled;
            while (at < limit && buffer[at] != '\n') {
                at++;
            }
            if (at < limit || ended) {
                end = at;
                boolean found = start < limit;
                number += found ? 1 : 0;
                return found;
            }
            at -= start;
            refill();
        }
    }

    private void refill() {
        if (start > 0) {
            System.arraycopy(text, start, text, 0, filled - start);
            filled -= start;
            start = 0;
        }
        if (filled == text.length) {
            text = Arrays.copyOf(text, 2 * filled);
        }
        try {
            int count = reader.read(text, filled, text.length - filled);
            ended = count < 0;
            filled += Math.max(count, 0);
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }

    String slice(int from, int to) {
        return new String(text, from, to - from);
    }

    /** Compares with a word in lower-case ASCII, whatever the case of the text. */
    boolean matches(int from, int to, String word) {
        if (to - from != word.length()) {
            return false;
        }
        for (int i = from; i < to; i++) {
            char c = text[i];
            if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != word.charAt(i - from)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the line and a column of it in one number, as {@link Names} keeps them. */
    long place(int at) {
        return (long) number << 32 | (at - start + 1);
    }

    Finding finding(boolean isError, int from, int to, String message, @Nullable String hint) {
        String shown = end > start && end - start <= LONGEST_SHOWN ? slice(start, end) : null;
        return new Finding(
                isError, file, Math.max(1, number), from - start + 1, Math.max(1, to - from), shown, message, hint);
    }

    InputException error(int from, int to, String message, @Nullable String hint) {
        return new InputException(finding(true, from, to, message, hint));
    }

    /** Makes a finding about a line that is no longer at hand. */
    Finding findingAt(boolean isError, long place, String message, String hint) {
        return new Finding(isError, file, (int) (place >> 32), (int) place, 1, null, message, hint);
    }

    /** Passes on only the first few warnings that share a hint. */
    void warn(Finding warning) {
        String kind = String.valueOf(warning.hint());
        int count = warned.getOrDefault(kind, 0) + 1;
        warned.put(kind, count);
        if (count <= WARNINGS_OF_A_KIND) {
            warnings.accept(warning);
        } else if (count == WARNINGS_OF_A_KIND + 1) {
            warnings.accept(new Finding(
                    false, file, warning.line(), warning.column(), 0, null, "more like the last are not shown", null));
        }
    }
}
