package org.ilplang.model;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The constraints of one family, each made when it is asked for. */
final class ConstraintRange extends AbstractList<Constraint> implements RandomAccess {
    private final Model model;
    private final int first;
    private final int size;

    ConstraintRange(Model model, int first, int size) {
        this.model = model;
        this.first = first;
        this.size = size;
    }

    @Override
    public Constraint get(int position) {
        return new Constraint(model, first + Objects.checkIndex(position, size));
    }

    @Override
    public int size() {
        return size;
    }
}
