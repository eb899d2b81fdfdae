package org.ilplang.model;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * An immutable linear expression in the variables of one {@link Model}. Adding to an expression in a loop takes time only for the
 * terms that are added. In Kotlin, {@code +}, {@code -}, {@code *} and {@code /} call the methods of this class.
 *
 * <p>A double stands for the decimal that it prints as, so 0.1 and 0.2 make 0.3. A result of more than 15 digits, such as a third,
 * is rounded. A coefficient that is NaN or infinite is an {@link IllegalArgumentException}.
 */
public abstract sealed class Expression permits Variable, Terms {
    Expression() {}

    /** Returns an expression with no variables. */
    public static Expression constant(double value) {
        return new TermBuffer(0).addConstant(value).toTerms();
    }

    /** Returns the sum of the expressions. */
    public static Expression sum(Expression... parts) {
        TermBuffer sum = new TermBuffer(parts.length);
        for (Expression part : parts) {
            part.addTo(sum, 1);
        }
        return sum.toTerms();
    }

    /** Returns the sum of the expressions. */
    public static Expression sum(Iterable<? extends Expression> parts) {
        return sum(parts, part -> part);
    }

    /** Returns the sum of an expression for each item: {@code sum(routes, route -> ship.get(route).times(route.km()))}. */
    public static <T> Expression sum(Iterable<? extends T> items, Function<? super T, ? extends Expression> term) {
        TermBuffer sum = TermBuffer.forItems(items);
        for (T item : items) {
            term.apply(item).addTo(sum, 1);
        }
        return sum.toTerms();
    }

    /** Returns the sum of a coefficient times an expression for each item: {@code sum(routes, Route::km, ship::get)}. */
    public static <T> Expression sum(
            Iterable<? extends T> items,
            ToDoubleFunction<? super T> coefficient,
            Function<? super T, ? extends Expression> term) {
        TermBuffer sum = TermBuffer.forItems(items);
        for (T item : items) {
            term.apply(item).addTo(sum, coefficient.applyAsDouble(item));
        }
        return sum.toTerms();
    }

    abstract void addTo(TermBuffer sum, double factor);

    abstract Terms terms();

    abstract Terms plus(Expression other, double factor);

    /** Returns this plus the other. */
    public final Expression plus(Expression other) {
        return plus(other, 1);
    }

    /** Returns this plus a number. */
    public final Expression plus(double number) {
        return terms().extended(0).addConstant(number).toTerms();
    }

    /** Returns this minus the other. */
    public final Expression minus(Expression other) {
        return plus(other, -1);
    }

    /** Returns this minus a number. */
    public final Expression minus(double number) {
        return plus(-number);
    }

    /** Returns this times a number. */
    public final Expression times(double factor) {
        TermBuffer product = new TermBuffer(1);
        addTo(product, factor);
        return product.toTerms();
    }

    /** Returns this divided by a number, which must not be 0. */
    public final Expression div(double divisor) {
        return terms().dividedBy(divisor);
    }

    /** Returns this with the opposite sign. */
    public final Expression unaryMinus() {
        return times(-1);
    }

    /** Returns {@code this <= upper}. */
    public final Relation atMost(double upper) {
        return between(Double.NEGATIVE_INFINITY, upper);
    }

    /** Returns {@code this - other <= 0}. */
    public final Relation atMost(Expression other) {
        return minus(other).atMost(0);
    }

    /** Returns {@code this >= lower}. */
    public final Relation atLeast(double lower) {
        return between(lower, Double.POSITIVE_INFINITY);
    }

    /** Returns {@code this - other >= 0}. */
    public final Relation atLeast(Expression other) {
        return minus(other).atLeast(0);
    }

    /** Returns {@code this == value}. */
    public final Relation equalTo(double value) {
        return between(value, value);
    }

    /** Returns {@code this - other == 0}. */
    public final Relation equalTo(Expression other) {
        return minus(other).equalTo(0);
    }

    /** Returns {@code lower <= this <= upper}, which is one row. Either bound may be infinite. */
    public final Relation between(double lower, double upper) {
        return new Relation(terms(), lower, upper, null, false, false);
    }
}
