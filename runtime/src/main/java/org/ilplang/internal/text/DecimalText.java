package org.ilplang.internal.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.ilplang.form.Rational;

/** Writes numbers as decimals, the same in every locale. */
public final class DecimalText {
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final int LONGEST_PLAIN = 12;

    private DecimalText() {}

    /** Returns whether the number's decimal digits come to an end. */
    public static boolean isDecimal(Rational number) {
        return decimalPlaces(number) >= 0;
    }

    /** Returns the number if it is a decimal, and else the decimal that its nearest double stands for. */
    public static BigDecimal decimal(Rational number) {
        int places = decimalPlaces(number);
        if (places < 0) {
            return decimal(Rational.ofDecimal(number.doubleValue()));
        }
        BigInteger factor = BigInteger.TEN.pow(places).divide(number.denominator());
        return new BigDecimal(number.numerator().multiply(factor), places);
    }

    /** Returns {@link #decimal} as text, with an exponent only where that makes a long number shorter. */
    public static String of(Rational number) {
        double nearest = number.doubleValue();
        if (number.isInteger() && Math.abs(nearest) < 1e12) {
            return Long.toString((long) nearest);
        }
        BigDecimal decimal = decimal(number).stripTrailingZeros();
        String plain = decimal.toPlainString();
        if (plain.length() <= LONGEST_PLAIN) {
            return plain;
        }
        String scientific = decimal.toString().replace("E+", "e").replace('E', 'e');
        return scientific.length() < plain.length() ? scientific : plain;
    }

    private static int decimalPlaces(Rational number) {
        BigInteger rest = number.denominator();
        int twos = rest.getLowestSetBit();
        rest = rest.shiftRight(twos);
        int fives = 0;
        for (; rest.bitLength() >= Long.SIZE; fives++) {
            BigInteger[] division = rest.divideAndRemainder(FIVE);
            if (division[1].signum() != 0) {
                return -1;
            }
            rest = division[0];
        }
        long small = rest.longValue();
        for (; small % 5 == 0; fives++) {
            small /= 5;
        }
        return small == 1 ? Math.max(twos, fives) : -1;
    }
}
