package org.ilplang.bench.solvers;

import java.util.ArrayList;
import java.util.List;

/** What a solver said about one instance. A figure that it did not give is NaN. */
public final class Answer {
    /** A solution's value, and when it was found. */
    record Incumbent(double seconds, double objective) {}

    /** One of ilp's statuses, or {@code error}. */
    public String status = "error";

    public double objective = Double.NaN;
    double bound = Double.NaN;
    /** The time that the solver is judged by. */
    double seconds = Double.NaN;
    /** Solving alone, without starting and reading. */
    double solveSeconds = Double.NaN;

    double nodes = Double.NaN;
    double iterations = Double.NaN;
    String note = "";
    final List<Incumbent> incumbents = new ArrayList<>();
}
