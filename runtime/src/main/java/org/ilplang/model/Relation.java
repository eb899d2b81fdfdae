package org.ilplang.model;

import java.util.Arrays;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.LinearRow;
import org.ilplang.internal.values.ValueFormat;
import org.jspecify.annotations.Nullable;

/** An expression between bounds, such as {@link Expression#atMost} makes. It is immutable, and does nothing until {@link Model#add} takes it. */
public final class Relation {
    final Terms terms;
    final double lower;
    final double upper;
    private final @Nullable Variable indicator;
    private final boolean indicatorValue;
    private final boolean isLazy;

    Relation(
            Terms terms,
            double lower,
            double upper,
            @Nullable Variable indicator,
            boolean indicatorValue,
            boolean isLazy) {
        if (!areBounds(lower, upper)) {
            throw badBounds(terms.toString(), lower, upper);
        }
        this.terms = terms;
        this.lower = lower;
        this.upper = upper;
        this.indicator = indicator;
        this.indicatorValue = indicatorValue;
        this.isLazy = isLazy;
    }

    /** Bounds that cross are allowed. They come from data, and make a model infeasible in a way that can be explained. */
    static boolean areBounds(double lower, double upper) {
        return lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    }

    static IllegalArgumentException badBounds(String owner, double lower, double upper) {
        return new IllegalArgumentException(
                lower < Double.POSITIVE_INFINITY
                        ? "the upper bound of " + owner + " cannot be " + upper
                        : "the lower bound of " + owner + " cannot be " + lower);
    }

    /** Returns an indicator constraint: this holds when the binary variable is 1. It needs no big-M and no bounds. */
    public Relation onlyIf(Variable binary) {
        return indicatedBy(binary, true);
    }

    /** Returns an indicator constraint: this holds when the binary variable is 0. */
    public Relation unless(Variable binary) {
        return indicatedBy(binary, false);
    }

    private Relation indicatedBy(Variable binary, boolean value) {
        if (indicator != null) {
            throw new IllegalStateException(
                    this + " has a condition already; make one binary variable that stands for both");
        }
        if (!binary.isInteger() || binary.lower() < 0 || binary.upper() > 1) {
            throw new IllegalArgumentException(
                    "the condition of a constraint must be a binary variable, and " + binary + " is not");
        }
        return new Relation(terms, lower, upper, binary, value, isLazy);
    }

    /** Returns this as a lazy constraint. It holds in every solution, but enters the LP only when it is broken. */
    public Relation lazy() {
        return new Relation(terms, lower, upper, indicator, indicatorValue, true);
    }

    boolean isPlain() {
        return indicator == null && !isLazy;
    }

    Relation with(Terms newTerms, double newLower, double newUpper) {
        return new Relation(newTerms, newLower, newUpper, indicator, indicatorValue, isLazy);
    }

    /** Throws if it has a variable of another model. */
    Relation in(Model model) {
        terms.in(model);
        if (indicator != null) {
            indicator.columnIn(model);
        }
        return this;
    }

    private double withoutConstant(double bound) {
        return Decimals.sum(bound, -terms.constant);
    }

    void addTo(FormBuilder form) {
        int row = form.addRow(withoutConstant(lower), withoutConstant(upper));
        for (int term = 0; term < terms.size; term++) {
            form.addTerm(terms.columns[term], terms.coefficients[term]);
        }
        if (isLazy) {
            form.lazy(row, true);
        }
        if (indicator != null) {
            form.indicator(row, indicator.column, indicatorValue);
        }
    }

    LinearRow toRow() {
        if (indicator != null) {
            throw new IllegalArgumentException("a callback cannot return a constraint with a condition: " + this);
        }
        return LinearRow.between(
                withoutConstant(lower),
                withoutConstant(upper),
                Arrays.copyOf(terms.columns, terms.size),
                Arrays.copyOf(terms.coefficients, terms.size));
    }

    /** Returns it as a script would write it. */
    @Override
    public String toString() {
        String condition = indicator == null ? "" : indicator + " == " + (indicatorValue ? 1 : 0) + " implies ";
        if (lower == upper) {
            return condition + terms + " == " + ValueFormat.number(lower);
        }
        if (Double.isInfinite(upper)) {
            return condition + terms + " >= " + ValueFormat.number(lower);
        }
        return condition + (Double.isFinite(lower) ? ValueFormat.number(lower) + " <= " : "") + terms + " <= "
                + ValueFormat.number(upper);
    }
}
