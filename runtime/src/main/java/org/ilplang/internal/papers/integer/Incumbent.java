package org.ilplang.internal.papers.integer;

import java.util.Optional;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.Run;
import org.jspecify.annotations.Nullable;

/** The best integer point so far, checked exactly against the whole model, and the best proven bound. */
public final class Incumbent implements Goal {
    private final Program program;
    private final Run run;
    private final Rational step;
    private Rational @Nullable [] point;
    private @Nullable Rational value;
    private @Nullable Rational bound;
    private boolean inStandInBox;

    Incumbent(Program program, Run run) {
        this.program = program;
        this.run = run;
        step = program.step();
    }

    @Override
    public boolean wants(Rational relaxed) {
        return value == null || relaxed.compareTo(value.add(step)) >= 0;
    }

    @Override
    public boolean offer(Rational[] candidate) {
        if (!program.holdsAt(candidate)) {
            return false;
        }
        Rational worth = program.valueAt(candidate);
        if (wants(worth)) {
            point = candidate;
            value = worth;
            run.context().improved(Fractions.approximate(candidate));
        }
        return true;
    }

    @Override
    public void limit(Rational proven) {
        Rational reachable = proven.divide(step).floor().multiply(step);
        if (!inStandInBox && (bound == null || reachable.compareTo(bound) < 0)) {
            bound = reachable;
        }
        run.progress(shownBound());
    }

    /** From now on the search sees only a part of the model, so that its bounds and cuts prove nothing. */
    void enterStandInBox() {
        inStandInBox = true;
    }

    public boolean isInStandInBox() {
        return inStandInBox;
    }

    /** Returns the bound in the model's own terms, or NaN. */
    double shownBound() {
        return bound == null
                ? Double.NaN
                : run.shown(value == null ? bound : Fractions.max(bound, value)).doubleValue();
    }

    boolean isProven() {
        return bound != null && !wants(bound);
    }

    public Optional<Rational[]> point() {
        return Optional.ofNullable(point);
    }

    public Optional<Rational> value() {
        return Optional.ofNullable(value);
    }
}
