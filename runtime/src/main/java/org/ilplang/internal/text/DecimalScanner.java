package org.ilplang.internal.text;

import java.math.BigDecimal;
import org.ilplang.form.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Reads decimal numbers without losing their value, and without allocating for ordinary ones. Up to 15 digits, a
 * double stands for its decimal exactly (see {@link Rational#ofDecimal}); a longer number also comes as a fraction.
 */
public final class DecimalScanner {
    /** The most characters in one number. */
    public static final int LONGEST_NUMBER = 1000;

    private static final int SAFE_DIGITS = 15;
    private static final int DOUBLE_DIGITS = 17;
    private static final int LARGEST_EXPONENT = 100_000;

    private final double[] powersOfTen = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private final boolean fortranExponents;
    private double value;
    private @Nullable Rational exact;

    /** With {@code fortranExponents}, {@code 1.5D3} is 1500. */
    public DecimalScanner(boolean fortranExponents) {
        this.fortranExponents = fortranExponents;
    }

    /** Returns the nearest double to the last number. It is infinite if that was too large. */
    public double value() {
        return value;
    }

    /** Returns the last number, if {@link #value} might not stand for it. */
    public @Nullable Rational exact() {
        return exact;
    }

    /** Returns whether all the text is one number, or a spelling of infinity. NaN and numbers too tiny to hold are not. */
    public boolean parse(char[] text, int from, int to) {
        int at = from;
        boolean negative = at < to && (text[at] == '-' || text[at] == '\u2212');
        if (negative || (at < to && text[at] == '+')) {
            at++;
        }
        exact = null;
        if (!parseUnsigned(text, at, to)) {
            return false;
        }
        if (negative) {
            value = 0 - value;
            exact = exact == null ? null : exact.negate();
        }
        return true;
    }

    private boolean parseUnsigned(char[] text, int from, int to) {
        long digits = 0;
        int significant = 0;
        int heldZeros = 0;
        int point = -1;
        int at = from;
        for (; at < to; at++) {
            char c = text[at];
            if (c == '0') {
                heldZeros += significant > 0 ? 1 : 0;
            } else if (c > '0' && c <= '9') {
                significant += heldZeros + 1;
                if (significant <= DOUBLE_DIGITS) {
                    digits = digits * (long) powersOfTen[heldZeros + 1] + (c - '0');
                }
                heldZeros = 0;
            } else if (c == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        if (at - from == (point < 0 ? 0 : 1)) {
            value = Double.POSITIVE_INFINITY;
            return isInfinity(text, from, to);
        }
        int exponent = at == to ? 0 : exponent(text, at, to);
        if (exponent == Integer.MIN_VALUE || to - from > LONGEST_NUMBER) {
            return false;
        }
        int scale = exponent + heldZeros - (point < 0 ? 0 : at - point - 1);
        if (significant == 0) {
            value = 0;
        } else if (significant <= SAFE_DIGITS && Math.abs(scale) < powersOfTen.length) {
            // Both operands are exact, so the one rounding gives the nearest double.
            value = scale < 0 ? digits / powersOfTen[-scale] : digits * powersOfTen[scale];
        } else {
            value = Double.parseDouble(new String(text, from, at - from) + "e" + exponent);
            if (value == 0) {
                return false;
            }
            boolean printedDouble = significant <= DOUBLE_DIGITS && isPrintedDouble(digits, scale);
            if (!printedDouble && Double.isFinite(value) && (significant > SAFE_DIGITS || value < Double.MIN_NORMAL)) {
                exact = Rational.of(new BigDecimal(text, from, at - from).scaleByPowerOfTen(exponent));
            }
        }
        return true;
    }

    /**
     * Returns true only if these digits are the ones that {@link #value} stands for, as in files that a program wrote:
     * no decimal of this length is nearer to it, and no shorter one rounds to it. That saves making a fraction.
     */
    private boolean isPrintedDouble(long digits, int scale) {
        if (scale >= 0 || -scale >= powersOfTen.length) {
            return false;
        }
        double power = powersOfTen[-scale];
        double product = value * power;
        long whole = (long) product;
        double error = (double) (whole - digits) + (product - (double) whole) + Math.fma(value, power, -product);
        double lastDigit = (double) (digits % 10) + error;
        double margin = 1e-6;
        return Math.abs(error) < 0.5 - margin
                && Math.min(lastDigit, 10 - lastDigit) > Math.ulp(value) / 2 * power + margin;
    }

    /** Returns {@link Integer#MIN_VALUE} for anything but an exponent. */
    private int exponent(char[] text, int from, int to) {
        int letter = text[from] | 0x20;
        int at = from + 1;
        boolean negative = at < to && (text[at] == '-' || text[at] == '\u2212');
        if (negative || (at < to && text[at] == '+')) {
            at++;
        }
        if (at == to || !(letter == 'e' || (fortranExponents && letter == 'd'))) {
            return Integer.MIN_VALUE;
        }
        int size = 0;
        for (; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Integer.MIN_VALUE;
            }
            size = Math.min(LARGEST_EXPONENT, size * 10 + (text[at] - '0'));
        }
        return negative ? -size : size;
    }

    private static boolean isInfinity(char[] text, int from, int to) {
        int length = to - from;
        return (length == 1 && text[from] == '\u221e')
                || ((length == 3 || length == 8)
                        && "infinity".regionMatches(true, 0, new String(text, from, length), 0, length));
    }
}
