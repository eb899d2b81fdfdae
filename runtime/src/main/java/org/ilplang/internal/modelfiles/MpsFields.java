package org.ilplang.internal.modelfiles;

import static org.ilplang.internal.text.FileErrors.quote;

import org.ilplang.internal.source.Finding;
import org.ilplang.internal.text.DecimalScanner;
import org.jspecify.annotations.Nullable;

/** The fields of one MPS line, split either at blanks or at the columns of the fixed format. */
final class MpsFields {
    private static final int MOST = 7;

    final int[] from = new int[MOST];
    final int[] to = new int[MOST];
    final DecimalScanner number = new DecimalScanner(true);
    int count;

    private final int[] fixedStarts = {1, 4, 14, 24, 39, 49};
    private final int[] fixedEnds = {3, 12, 22, 36, 47, 61};
    private final Lines lines;

    MpsFields(Lines lines) {
        this.lines = lines;
    }

    void splitAtBlanks() {
        char[] text = lines.text;
        int end = lines.end;
        int at = lines.start;
        int found = 0;
        while (found < MOST) {
            while (at < end && Lines.isBlank(text[at])) {
                at++;
            }
            if (at == end) {
                break;
            }
            from[found] = at;
            while (at < end && !Lines.isBlank(text[at])) {
                at++;
            }
            to[found++] = at;
        }
        count = found;
    }

    /** Returns false, with the fields unchanged, if the line does not keep to the columns. Empty fields are left out. */
    boolean splitAtColumns() {
        int gap = 0;
        for (int field = 0; field < fixedStarts.length; field++) {
            for (int at = lines.start + gap; at < Math.min(lines.end, lines.start + fixedStarts[field]); at++) {
                if (lines.text[at] != ' ') {
                    return false;
                }
            }
            gap = fixedEnds[field];
        }
        // Punched cards kept a sequence number from column 73 on.
        for (int at = lines.start + gap; at < Math.min(lines.end, lines.start + 72); at++) {
            if (!Lines.isBlank(lines.text[at])) {
                return false;
            }
        }
        count = 0;
        for (int field = 0; field < fixedStarts.length; field++) {
            int first = lines.start + fixedStarts[field];
            int last = Math.min(lines.end, lines.start + fixedEnds[field]);
            while (first < last && Lines.isBlank(lines.text[first])) {
                first++;
            }
            while (first < last && Lines.isBlank(lines.text[last - 1])) {
                last--;
            }
            if (first < last) {
                from[count] = first;
                to[count++] = last;
            }
        }
        return count > 0;
    }

    /** Drops a comment: all from a field that starts with a dollar sign and is not a name. */
    void dropComment(int firstField, Draft draft) {
        for (int field = firstField; field < count; field++) {
            if (lines.text[from[field]] == '$' && find(field, draft.rows) < 0 && find(field, draft.columns) < 0) {
                count = field;
            }
        }
    }

    String text(int field) {
        return lines.slice(from[field], to[field]);
    }

    boolean is(int field, String lowerCaseWord) {
        return lines.matches(from[field], to[field], lowerCaseWord);
    }

    int find(int field, Names names) {
        return names.find(lines.text, from[field], to[field]);
    }

    /** Reads the field into {@link #number}, or returns why not. */
    @Nullable
    Finding readNumber(int field) {
        if (number.parse(lines.text, from[field], to[field])) {
            return null;
        }
        String text = text(field);
        return fault(
                field,
                quote(text) + " is not a number that a model can hold",
                text.indexOf(',') >= 0
                        ? "write it with a decimal point and no commas"
                        : "write a number such as 12, -0.5 or 1.5e3");
    }

    Finding fault(int field, String message, String hint) {
        return lines.finding(true, from[field], to[field], message, hint);
    }

    Finding wrongShape(String shape) {
        return lines.finding(
                true, from[0], to[count - 1], "this line has too few or too many fields", "write " + shape);
    }

    Finding unknown(int field, String kind, Names names, String section) {
        return fault(
                field,
                "there is no " + kind + " " + quote(text(field)),
                names.suggestion(text(field), "list it under " + section + " first"));
    }

    void warn(int field, String message, String hint) {
        lines.warn(lines.finding(false, from[field], to[field], message, hint));
    }
}
