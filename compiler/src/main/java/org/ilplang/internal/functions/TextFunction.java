package org.ilplang.internal.functions;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ilplang.form.Rational;
import org.ilplang.internal.model.Frame;
import org.ilplang.internal.nodes.BuiltinCallNode;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.values.Arithmetic;
import org.ilplang.internal.values.ExecutionBudget;
import org.ilplang.internal.values.Footprint;
import org.ilplang.internal.values.SetValue;
import org.ilplang.internal.values.Symbolic;
import org.ilplang.internal.values.TableValue;
import org.ilplang.internal.values.TaggedValue;
import org.ilplang.internal.values.ValueArray;
import org.ilplang.internal.values.ValueFormat;

/** The functions on strings. They count Unicode characters, from 1, and do not depend on the machine's language. */
enum TextFunction implements LibraryFunction {
    LENGTH(1, 1, "length(text)"),
    SUBSTRING(2, 3, "substring(text, start) or substring(text, start, length)"),
    UPPER(1, 1, "upper(text)"),
    LOWER(1, 1, "lower(text)"),
    TRIM(1, 1, "trim(text)"),
    CONTAINS(2, 2, "contains(text, part)"),
    STARTS_WITH(2, 2, "starts_with(text, part)"),
    ENDS_WITH(2, 2, "ends_with(text, part)"),
    REPLACE(3, 3, "replace(text, old, new)"),
    SPLIT(2, 2, "split(text, \",\")"),
    JOIN(2, 2, "join(list, \", \")"),
    NUMBER(1, 1, "number(\"2.5\")");

    private static final int MOST_DIGITS = 1000;
    private static final int LONGEST_PIECE = 256;
    private static final Pattern NUMERAL = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a string.
    private final Signature signature;

    TextFunction(int least, int most, String usage) {
        signature = new Signature(least, most, usage);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Object apply(Arguments given) {
        return switch (this) {
            case LENGTH -> Rational.of(length(given));
            case SUBSTRING -> substring(given);
            case UPPER -> inCase(given, true);
            case LOWER -> inCase(given, false);
            case TRIM -> trim(given.text(0));
            case CONTAINS -> find(given.text(0), given.text(1), 0, given.budget) >= 0;
            case STARTS_WITH -> given.text(0).startsWith(given.text(1));
            case ENDS_WITH -> given.text(0).endsWith(given.text(1));
            case REPLACE -> join(split(given), given.text(2), given);
            case SPLIT -> list(split(given), given.frame);
            case JOIN -> join(given.items(0), given.text(1), given);
            case NUMBER -> Arithmetic.isNumber(given.get(0)) ? given.get(0) : number(given);
        };
    }

    private static int length(Arguments given) {
        if (given.get(0) instanceof SetValue || given.get(0) instanceof TableValue) {
            throw given.wrong(0, "a string", "card(…) counts the members of a set, a list or a table");
        }
        String text = given.text(0);
        return text.codePointCount(0, text.length());
    }

    /** What lies past the end of the text is left out. */
    private static String substring(Arguments given) {
        String text = given.text(0);
        int length = length(given);
        if (given.whole(1) < 1) {
            throw given.wrong(1, "a start of at least 1", "the first character is number 1");
        }
        long wanted = given.count() > 2 ? given.whole(2) : length;
        if (wanted < 0) {
            throw given.wrong(2, "a length of at least 0");
        }
        int skipped = (int) Math.min(length, given.whole(1) - 1);
        int from = text.offsetByCodePoints(0, skipped);
        return text.substring(from, text.offsetByCodePoints(from, (int) Math.min(wanted, length - skipped)));
    }

    /** Java takes quadratic time on a text with many letters such as ß, so a long one is converted in pieces. */
    private static String inCase(Arguments given, boolean isUpper) {
        String text = given.text(0);
        StringBuilder converted = new StringBuilder();
        for (int from = 0; from < text.length(); ) {
            int to = Math.min(text.length(), from + LONGEST_PIECE);
            to += to < text.length() && Character.isLowSurrogate(text.charAt(to)) ? 1 : 0;
            String piece = text.substring(from, to);
            given.budget.allocate((long) Footprint.WORD * piece.length());
            converted.append(isUpper ? piece.toUpperCase(Locale.ROOT) : piece.toLowerCase(Locale.ROOT));
            from = to;
        }
        BuiltinCallNode.requireLength(converted.length());
        return converted.toString();
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** Does what {@link String#indexOf} does, but charges each try, as a search can take the product of the two lengths. */
    private static int find(String text, String part, int from, ExecutionBudget budget) {
        if (part.isEmpty()) {
            return from;
        }
        for (int at = text.indexOf(part.charAt(0), from); at >= 0; at = text.indexOf(part.charAt(0), at + 1)) {
            budget.charge(part.length());
            if (text.startsWith(part, at)) {
                return at;
            }
        }
        return -1;
    }

    private static List<Object> split(Arguments given) {
        String text = given.text(0);
        String separator = given.text(1);
        if (separator.isEmpty()) {
            throw given.wrong(1, "something to look for", "substring(text, k, 1) gives one character");
        }
        List<Object> pieces = given.frame.pin(new ArrayList<>());
        for (int from = 0; from <= text.length(); ) {
            int found = find(text, separator, from, given.budget);
            int to = found < 0 ? text.length() : found;
            given.budget.allocate((long) ExecutionBudget.VISIT + to - from);
            pieces.add(text.substring(from, to));
            from = to + separator.length();
        }
        return pieces;
    }

    private static TableValue list(List<Object> items, Frame frame) {
        frame.budget.allocate((long) Footprint.WORD * frame.budget.requireMembers(items.size()));
        ValueArray cells = new ValueArray(items.size());
        for (int index = 0; index < items.size(); index++) {
            frame.boxed = items.get(index);
            cells.set(index, TaggedValue.BOXED, frame);
        }
        return TableValue.list(cells, items.size());
    }

    private static String join(List<Object> items, String separator, Arguments given) {
        StringBuilder text = new StringBuilder();
        int mark = given.frame.mark();
        for (int index = 0; index < items.size(); index++) {
            if (items.get(index) instanceof Symbolic) {
                throw new Fault("`join` cannot take an expression in variables", "use it after the solve");
            }
            String piece = (index == 0 ? "" : separator) + ValueFormat.text(items.get(index), given.frame.symbols);
            BuiltinCallNode.requireLength((long) text.length() + piece.length());
            given.budget.allocate((long) ExecutionBudget.VISIT + piece.length());
            text.append(piece);
            given.frame.release(mark);
        }
        return text.toString();
    }

    private static Object number(Arguments given) {
        String text = trim(given.text(0)).replace('−', '-');
        if (text.matches("[-+]?inf")) {
            return text.startsWith("-") ? Arithmetic.MINUS_INFINITY : Arithmetic.INFINITY;
        }
        if (text.length() > MOST_DIGITS || !NUMERAL.matcher(text).matches()) {
            throw given.wrong(
                    0,
                    "the text of a number",
                    "it reads digits with a point, as in \"-1234.5\" or \"2e3\"; take other marks out with `replace`");
        }
        return Arithmetic.checked(Rational.of(new BigDecimal(text)));
    }
}
