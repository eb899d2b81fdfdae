package org.ilplang.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.ilplang.internal.values.ValueFormat;
import org.jspecify.annotations.Nullable;

/**
 * An expression as arrays of columns and coefficients, in which a column may repeat.
 *
 * <p>It owns the first {@code size} places of its arrays. The first expression that is made by adding to it takes over the places
 * after those, and any later one copies. So {@code sum = sum.plus(x)} in a loop is linear, although no expression ever changes.
 */
final class Terms extends Expression {
    /** Below this many terms, repeats cost less than looking for them. */
    private static final int FEWEST_TO_MERGE = 64;

    /** Repeats are merged when the added terms are at least this fraction of those there, which pays for the work. */
    private static final int MERGE_SHARE = 4;

    /** A text shows no more terms than this. */
    private static final int MOST_SHOWN = 20;

    /** Null if there are no terms. */
    final @Nullable Model model;

    final int[] columns;
    final double[] coefficients;
    final int size;
    final double constant;
    private boolean isExtended;

    Terms(@Nullable Model model, int[] columns, double[] coefficients, int size, double constant) {
        this.model = model;
        this.columns = columns;
        this.coefficients = coefficients;
        this.size = size;
        this.constant = constant;
    }

    @Override
    void addTo(TermBuffer sum, double factor) {
        sum.reserve(size);
        for (int term = 0; term < size; term++) {
            sum.add(Objects.requireNonNull(model), columns[term], Decimals.product(coefficients[term], factor));
        }
        sum.addConstant(Decimals.product(constant, factor));
    }

    @Override
    Terms terms() {
        return this;
    }

    /** Returns a buffer that holds this expression, and has room for more terms. */
    TermBuffer extended(int more) {
        if (size + more <= columns.length && claimRoom()) {
            return new TermBuffer(this, columns, coefficients);
        }
        int capacity = TermBuffer.grown(size + more);
        return new TermBuffer(this, Arrays.copyOf(columns, capacity), Arrays.copyOf(coefficients, capacity));
    }

    /** A callback on another thread may add to the same expression as the host does. */
    private synchronized boolean claimRoom() {
        boolean isFree = !isExtended;
        isExtended = true;
        return isFree;
    }

    /** Without merging, {@code balance.plus(balance.times(rate))} would double in length with each period. */
    @Override
    Terms plus(Expression other, double factor) {
        int added = other instanceof Terms terms ? terms.size : 1;
        TermBuffer sum = extended(added);
        other.addTo(sum, factor);
        boolean mayRepeat = Math.min(size, added) >= FEWEST_TO_MERGE && added >= size / MERGE_SHARE;
        return mayRepeat ? sum.toTerms().merged() : sum.toTerms();
    }

    /** Returns the same expression with each column once, and no zeros. */
    Terms merged() {
        Map<Integer, Double> sums = new LinkedHashMap<>();
        for (int term = 0; term < size; term++) {
            sums.merge(columns[term], coefficients[term], Decimals::sum);
        }
        sums.values().removeIf(coefficient -> coefficient == 0);
        TermBuffer merged = new TermBuffer(sums.size()).addConstant(constant);
        sums.forEach((column, coefficient) -> merged.add(Objects.requireNonNull(model), column, coefficient));
        return merged.toTerms();
    }

    Terms dividedBy(double divisor) {
        if (divisor == 0 || !Double.isFinite(divisor)) {
            throw new IllegalArgumentException("an expression cannot be divided by " + divisor);
        }
        TermBuffer quotient = new TermBuffer(size).addConstant(Decimals.quotient(constant, divisor));
        for (int term = 0; term < size; term++) {
            quotient.add(Objects.requireNonNull(model), columns[term], Decimals.quotient(coefficients[term], divisor));
        }
        return quotient.toTerms();
    }

    Terms withCoefficient(Variable variable, double coefficient) {
        int term = 0;
        while (term < size && columns[term] != variable.column) {
            term++;
        }
        if (term == size) {
            return plus(variable, coefficient);
        }
        TermBuffer changed = new TermBuffer(size).addConstant(constant);
        for (term = 0; term < size; term++) {
            if (columns[term] != variable.column) {
                changed.add(Objects.requireNonNull(model), columns[term], coefficients[term]);
            }
        }
        variable.addTo(changed, coefficient);
        return changed.toTerms();
    }

    /** Throws if it has a variable of another model. */
    Terms in(Model wanted) {
        if (model != null && !model.equals(wanted)) {
            throw TermBuffer.foreign(model, columns[0]);
        }
        return this;
    }

    /** Returns it as a script would write it, cut short if it is long. */
    @Override
    public String toString() {
        Terms shown = merged();
        StringBuilder text = new StringBuilder();
        for (int term = 0; term < Math.min(shown.size, MOST_SHOWN); term++) {
            double coefficient = shown.coefficients[term];
            appendSign(text, coefficient);
            text.append(Math.abs(coefficient) == 1 ? "" : ValueFormat.number(Math.abs(coefficient)) + " ");
            text.append(Objects.requireNonNull(model).columns.name(shown.columns[term]));
        }
        if (shown.size > MOST_SHOWN) {
            text.append(" + ").append(ValueFormat.count(shown.size - MOST_SHOWN, "more term"));
        }
        if (constant != 0 || shown.size == 0) {
            appendSign(text, constant);
            text.append(ValueFormat.number(Math.abs(constant)));
        }
        return text.toString();
    }

    private static void appendSign(StringBuilder text, double number) {
        text.append(text.isEmpty() ? (number < 0 ? "-" : "") : (number < 0 ? " - " : " + "));
    }
}
