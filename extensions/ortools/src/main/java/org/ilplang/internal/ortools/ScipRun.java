package org.ilplang.internal.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Sense;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.form.StopReason;
import org.ilplang.spi.MethodException;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** One solve by SCIP, through OR-Tools' {@code MPSolver}. */
final class ScipRun {
    private ScipRun() {}

    static Solution solve(CanonicalForm form, SolveContext context) {
        if (hasEmptyInterval(form)) {
            return Solution.builder(Status.INFEASIBLE).build();
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            String refusal = solver.loadModelFromProto(model(form));
            if (!refusal.isEmpty()) {
                throw new MethodException("SCIP refuses this model: " + refusal, "use `auto`");
            }
            long nodeLimit = context.whole(Option.NODE_LIMIT);
            // The process's Ctrl-C handler is the host's, not SCIP's.
            solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nrandomization/randomseedshift = "
                    + NativeMethod.seed(context) + "\nlimits/totalnodes = " + nodeLimit + "\n");
            if (Double.isFinite(context.secondsLeft())) {
                solver.setTimeLimit(Math.max(1, (long) Math.ceil(1000 * context.secondsLeft())));
            }
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, context.number(Option.GAP));
            MPSolver.ResultStatus status =
                    new Supervisor().run(context, () -> solver.solve(parameters), solver::interruptSolve);
            return result(solver, status, context);
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    /** OR-Tools takes such a model for a mistake. */
    private static boolean hasEmptyInterval(CanonicalForm form) {
        for (int column = 0; column < form.columns(); column++) {
            double lower = form.isInteger(column) ? Math.ceil(form.columnLower(column)) : form.columnLower(column);
            if (lower > form.columnUpper(column)) {
                return true;
            }
        }
        return IntStream.range(0, form.rows()).anyMatch(row -> form.rowLower(row) > form.rowUpper(row));
    }

    private static MPModelProto model(CanonicalForm form) {
        MPModelProto.Builder model = MPModelProto.newBuilder()
                .setMaximize(form.sense() == Sense.MAXIMIZE)
                .setObjectiveOffset(form.constant());
        for (int column = 0; column < form.columns(); column++) {
            model.addVariableBuilder()
                    .setLowerBound(form.columnLower(column))
                    .setUpperBound(form.columnUpper(column))
                    .setIsInteger(form.isInteger(column))
                    .setObjectiveCoefficient(form.cost(column));
        }
        for (int row = 0; row < form.rows(); row++) {
            MPConstraintProto.Builder constraint = model.addConstraintBuilder()
                    .setLowerBound(form.rowLower(row))
                    .setUpperBound(form.rowUpper(row));
            for (int entry = form.rowStart(row); entry < form.rowEnd(row); entry++) {
                constraint.addVarIndex(form.entryColumn(entry)).addCoefficient(form.entryValue(entry));
            }
        }
        return model.build();
    }

    private static Solution result(MPSolver solver, MPSolver.ResultStatus code, SolveContext context) {
        Status status = switch (code) {
            case OPTIMAL -> Status.OPTIMAL;
            case FEASIBLE -> Status.FEASIBLE;
            case INFEASIBLE -> Status.INFEASIBLE;
            case UNBOUNDED -> Status.UNBOUNDED;
            default -> Status.UNKNOWN;
        };
        Solution.Builder result = Solution.builder(status).nodes(Math.max(0, solver.nodes()));
        if (status == Status.OPTIMAL || status == Status.FEASIBLE) {
            double bound = solver.objective().bestBound();
            result.values(Arrays.stream(solver.variables())
                            .mapToDouble(MPVariable::solutionValue)
                            .toArray())
                    .bound(Math.abs(bound) < 1e20 ? bound : Double.NaN)
                    .iterations(Math.max(0, solver.iterations()));
        }
        if (status == Status.FEASIBLE || status == Status.UNKNOWN) {
            StopReason stop = context.stop()
                    .orElse(solver.nodes() >= context.whole(Option.NODE_LIMIT) ? StopReason.NODE_LIMIT : null);
            result.stoppedBy(stop).reason(stop == null ? "SCIP ended with the status " + code : null);
        }
        return result.build();
    }
}
