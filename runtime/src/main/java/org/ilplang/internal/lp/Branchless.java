package org.ilplang.internal.lp;

/** Tests without a jump, for loops where the outcome is too irregular for the processor to predict. */
final class Branchless {
    private Branchless() {}

    /** Returns 0 if the sign bit is set, else 1. */
    static int isPositive(double value) {
        return (int) (~Double.doubleToRawLongBits(value) >>> 63);
    }
}
