package org.ilplang.internal.functions;

import java.util.stream.IntStream;
import org.ilplang.form.Rational;
import org.ilplang.internal.dates.CalendarTime;
import org.ilplang.internal.nodes.BuiltinCallNode;

/** The functions in the manner of C's library that a script converted from MathProg needs. */
public enum CFunction implements LibraryFunction {
    SPRINTF(1, Integer.MAX_VALUE, "sprintf(\"%g\", x)"),
    STR2TIME(2, 2, "str2time(\"2026-03-01\", \"%Y-%m-%d\")"),
    TIME2STR(2, 2, "time2str(seconds, \"%Y-%m-%d\")");

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a string.
    private final Signature signature;

    CFunction(int least, int most, String usage) {
        signature = new Signature(least, most, usage);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Object apply(Arguments given) {
        return switch (this) {
            case SPRINTF ->
                CFormat.format(
                        given.text(0),
                        IntStream.range(1, given.count()).mapToObj(given::get).toList(),
                        given.budget);
            case STR2TIME -> Rational.of(CalendarTime.parse(given.text(0), given.text(1)));
            case TIME2STR -> {
                String text = CalendarTime.format(given.real(0), given.text(1));
                BuiltinCallNode.requireLength(text.length());
                yield text;
            }
        };
    }
}
