package org.ilplang.internal.papers.edges;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ilplang.form.Rational;

/** Writes floating values as the short fractions that they stand for. */
final class Nearly {
    private static final int LARGEST_DENOMINATOR = 1000;
    private static final int MOST_SHOWN = 12;

    private Nearly() {}

    static String text(double value) {
        if (!Double.isFinite(value)) {
            return value < 0 ? "-inf" : "inf";
        }
        for (int denominator = 1; denominator <= LARGEST_DENOMINATOR && Math.abs(value) < 1e12; denominator++) {
            double numerator = value * denominator;
            if (Math.abs(numerator - Math.rint(numerator)) < 1e-9) {
                return Rational.of(Math.round(numerator), denominator).toString();
            }
        }
        return String.format(Locale.ROOT, "%.9g", value);
    }

    static String text(double[] point) {
        return Arrays.stream(point)
                .limit(MOST_SHOWN)
                .mapToObj(Nearly::text)
                .collect(Collectors.joining(", ", "(", point.length > MOST_SHOWN ? ", …)" : ")"));
    }
}
