package org.ilplang.model;

/** One variable of a {@link Model}. Changes to it take effect at the next solve. */
public final class Variable extends Expression {
    final Model model;
    final int column;

    Variable(Model model, int column) {
        this.model = model;
        this.column = column;
    }

    @Override
    void addTo(TermBuffer sum, double factor) {
        sum.add(model, column, factor);
    }

    @Override
    Terms terms() {
        return new Terms(model, new int[] {column}, new double[] {1}, 1, 0);
    }

    @Override
    Terms plus(Expression other, double factor) {
        TermBuffer sum = new TermBuffer(2);
        addTo(sum, 1);
        other.addTo(sum, factor);
        return sum.toTerms();
    }

    /** Returns its column, or throws if it belongs to another model. */
    int columnIn(Model wanted) {
        if (!model.equals(wanted)) {
            throw TermBuffer.foreign(model, column);
        }
        return column;
    }

    /** Returns its full name, such as {@code ship[North,Avon]}, as files, explanations and reports have it. */
    public String name() {
        return model.columns.name(column);
    }

    /** Returns its lower bound, whether or not it is fixed. */
    public double lower() {
        return model.columns.lower(column);
    }

    /** Returns its upper bound, whether or not it is fixed. */
    public double upper() {
        return model.columns.upper(column);
    }

    /** Returns whether it must take a whole value. */
    public boolean isInteger() {
        return model.columns.isInteger(column);
    }

    /** Sets its bounds, which may be infinite. */
    public void setBounds(double lower, double upper) {
        model.columns.setBounds(column, lower, upper);
    }

    /** Says whether it must take a whole value. */
    public void setInteger(boolean isInteger) {
        model.columns.setInteger(column, isInteger);
    }

    /** Holds it at a value until {@link #unfix}. Its bounds hold too, so a value outside them makes the model infeasible. */
    public void fix(double value) {
        model.columns.fix(column, finite(value, "fixed"));
    }

    /** Lets it move between its bounds again. */
    public void unfix() {
        model.columns.unfix(column);
    }

    /** Has the next solve start with it at this value. The solver completes a start that is partial, and repairs a broken one. */
    public void startAt(double value) {
        model.start.put(column, finite(value, "started"));
    }

    private double finite(double value, String verb) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name() + " cannot be " + verb + " at " + value);
        }
        return value;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Variable variable && column == variable.column && model.equals(variable.model);
    }

    @Override
    public int hashCode() {
        return column;
    }

    /** Returns its name. */
    @Override
    public String toString() {
        return name();
    }
}
