package org.ilplang.model;

/** A relation that has been added to a {@link Model}. Changes to it take effect at the next solve. */
public final class Constraint {
    final Model model;
    /** Its place among all of the model's constraints, dropped ones too. */
    final int number;

    Constraint(Model model, int number) {
        this.model = model;
        this.number = number;
    }

    private Relation relation() {
        return model.rows.get(number);
    }

    /** Returns its full name, such as {@code cover[Monday]}, as files, explanations and reports have it. */
    public String name() {
        return model.constraintNames.name(number);
    }

    /** Returns what its bounds apply to. For {@code a.atMost(b)}, where both are expressions, that is {@code a - b}. */
    public Expression expression() {
        return relation().terms;
    }

    /** Returns the lower bound of its expression, or minus infinity. */
    public double lower() {
        return relation().lower;
    }

    /** Returns the upper bound of its expression, or infinity. */
    public double upper() {
        return relation().upper;
    }

    /** Sets the bounds of its expression, which may be infinite. */
    public void setBounds(double lower, double upper) {
        Relation relation = relation();
        set(relation.with(relation.terms, lower, upper));
    }

    /** Sets a variable's coefficient in its expression, whether or not the variable was in it. */
    public void setCoefficient(Variable variable, double coefficient) {
        variable.columnIn(model);
        Relation relation = relation();
        set(relation.with(relation.terms.withCoefficient(variable, coefficient), relation.lower, relation.upper));
    }

    /** Replaces what it says, and keeps its name. */
    public void set(Relation newRelation) {
        model.rows.set(number, newRelation.in(model));
    }

    /** Leaves it out of the model until {@link #restore}. */
    public void drop() {
        model.rows.dropped.set(number);
    }

    /** Puts it back into the model. */
    public void restore() {
        model.rows.dropped.clear(number);
    }

    /** Returns whether it is left out. */
    public boolean isDropped() {
        return model.rows.dropped.get(number);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Constraint constraint && number == constraint.number && model.equals(constraint.model);
    }

    @Override
    public int hashCode() {
        return number;
    }

    /** Returns its name and what it says. */
    @Override
    public String toString() {
        return name() + ": " + relation();
    }
}
