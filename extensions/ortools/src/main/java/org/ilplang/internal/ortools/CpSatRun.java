package org.ilplang.internal.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.form.StopReason;
import org.ilplang.spi.MethodException;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** One solve by CP-SAT. */
final class CpSatRun {
    private CpSatRun() {}

    static Solution solve(WholeModel whole, SolveContext context, boolean reports) {
        OrTools.load();
        CpModel model = new CpModel();
        fill(model.getBuilder(), whole);
        if (!model.validate().isEmpty()) {
            throw new MethodException(
                    "`cp_sat` works in 64-bit whole numbers, and this model's sums could overflow them",
                    "give the variables tighter bounds, or use `highs`, `scip` or `auto`");
        }
        CpSolver solver = new CpSolver();
        Supervisor supervisor = new Supervisor();
        solver.getParameters()
                .setNumWorkers((int) context.whole(Option.THREADS))
                .setRandomSeed(NativeMethod.seed(context))
                .setRelativeGapLimit(context.number(Option.GAP))
                .setAbsoluteGapLimit(0)
                .setMaxTimeInSeconds(Math.max(0, context.secondsLeft()))
                .setCatchSigintSignal(false)
                .setLogToStdout(false)
                .setLogSearchProgress(reports && context.flag(Option.TRACE));
        solver.setLogCallback(text -> supervisor.later(() -> text.lines().forEach(context::trace)));
        CpSolverSolutionCallback listener = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                if (reports) {
                    double[] values = IntStream.range(0, whole.form.columns())
                            .mapToDouble(column -> (double) solutionIntegerValue(column))
                            .toArray();
                    supervisor.later(() -> context.improved(values));
                }
            }
        };
        try {
            supervisor.run(context, () -> solver.solve(model, listener), solver::stopSearch);
        } finally {
            listener.delete();
        }
        return result(whole, solver.response(), context);
    }

    private static void fill(CpModelProto.Builder model, WholeModel whole) {
        CanonicalForm form = whole.form;
        for (int column = 0; column < form.columns(); column++) {
            model.addVariablesBuilder().addDomain(whole.boxLower(column)).addDomain(whole.boxUpper(column));
        }
        for (WholeModel.Row row : whole.rows) {
            LinearConstraintProto.Builder linear = model.addConstraintsBuilder().getLinearBuilder();
            linear.addDomain((long) row.lower).addDomain((long) row.upper);
            for (int k = 0; k < row.columns.length; k++) {
                linear.addVars(row.columns[k]).addCoeffs(row.coefficients[k]);
            }
        }
        WholeModel.Row objective = whole.objective;
        double scale = form.sense().sign() * objective.scale.doubleValue();
        model.getObjectiveBuilder().setScalingFactor(1 / scale).setOffset(form.constant() * scale);
        for (int k = 0; k < objective.columns.length; k++) {
            model.getObjectiveBuilder().addVars(objective.columns[k]).addCoeffs(objective.coefficients[k]);
        }
    }

    private static Solution result(WholeModel whole, CpSolverResponse response, SolveContext context) {
        CpSolverStatus code = response.getStatus();
        Status status = switch (code) {
            case OPTIMAL -> Status.OPTIMAL;
            case FEASIBLE -> Status.FEASIBLE;
            case INFEASIBLE -> Status.INFEASIBLE;
            default -> Status.UNKNOWN;
        };
        Solution.Builder result = Solution.builder(status)
                .nodes(response.getNumBranches())
                .iterations(response.getNumLpIterations())
                .detail("conflicts", response.getNumConflicts());
        if (status == Status.OPTIMAL || status == Status.FEASIBLE) {
            result.values(IntStream.range(0, whole.form.columns())
                            .mapToDouble(column -> (double) response.getSolution(column))
                            .toArray())
                    .bound(response.getBestObjectiveBound());
        }
        if (status == Status.FEASIBLE || status == Status.UNKNOWN) {
            // CP-SAT gives up a little before its time is over.
            boolean timed = Double.isFinite(context.secondsLeft()) && code != CpSolverStatus.MODEL_INVALID;
            StopReason stop = context.stop().orElse(timed ? StopReason.TIME_LIMIT : null);
            result.stoppedBy(stop).reason(stop == null ? "CP-SAT ended with the status " + code : null);
        }
        return result.build();
    }
}
