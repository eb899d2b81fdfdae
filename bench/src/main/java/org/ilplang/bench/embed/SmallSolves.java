package org.ilplang.bench.embed;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.ilplang.Engine;
import org.ilplang.Program;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Times going from data to an optimum, for 20 variables and 3 resources, as an LP and with binaries. */
public final class SmallSolves {
    private static final int ITEMS = 20;
    private static final int RESOURCES = 3;
    private static final int MODELS = 200;
    private static final double SECONDS_EACH = 8;
    private static final String MODEL = """
            set Items = 1..20;
            set Resources = 1..%d;
            param worth[Items];
            param uses[Resources, Items];
            param stock[Resources];
            var take[Items] %s;
            maximize total: sum(i in Items) worth[i] * take[i];
            subject to limit[r in Resources]: sum(i in Items) uses[r, i] * take[i] <= stock[r];
            """;

    private static final class Data {
        final int[] worth;
        final int[][] uses;
        final int[] stock;

        Data(int seed, int resources) {
            Random random = new Random(seed);
            worth = random.ints(ITEMS, 1, 100).toArray();
            uses = new int[resources][];
            stock = new int[resources];
            for (int r = 0; r < resources; r++) {
                uses[r] = random.ints(ITEMS, 1, 50).toArray();
                stock[r] = Arrays.stream(uses[r]).sum() / 2;
            }
        }
    }

    private SmallSolves() {}

    public static void main(String[] arguments) {
        System.setProperty("shut.up.ojAlgo", "true");
        Loader.loadNativeLibraries();
        System.out.println("| model | by | median | 90th percentile | optima missed |");
        System.out.println("| --- | --- | --- | --- | --- |");
        compare("linear, 3 rows", RESOURCES, false);
        compare("binary, 1 row", 1, true);
        compare("binary, 3 rows", RESOURCES, true);
    }

    private static void compare(String title, int resources, boolean binary) {
        List<Data> models = new ArrayList<>();
        for (int seed = 0; seed < MODELS; seed++) {
            models.add(new Data(seed, resources));
        }
        Program program = Engine.create()
                .compile(MODEL.replace("%d", "" + resources).replace("%s", binary ? "binary" : "in [0, 1]"));
        ToDoubleFunction<Data> ours = data -> program.newSession()
                .bind("worth", data.worth)
                .bind("uses", data.uses)
                .bind("stock", data.stock)
                .solve()
                .objective();
        double[] optima = models.stream().mapToDouble(ours).toArray();
        time(title, "ilp", models, optima, ours);
        time(title, "ojAlgo", models, optima, data -> ojAlgo(data, binary));
        String backEnd = binary ? "SCIP" : "GLOP";
        time(title, "OR-Tools, " + backEnd, models, optima, data -> orTools(data, binary, backEnd));
    }

    /** Goes round the models for a fixed time, and reports the last round. */
    private static void time(
            String title, String by, List<Data> models, double[] optima, ToDoubleFunction<Data> solver) {
        double[] milliseconds = new double[MODELS];
        Set<Integer> missed = new HashSet<>();
        long end = System.nanoTime() + (long) (SECONDS_EACH * 1e9);
        while (System.nanoTime() < end) {
            for (int k = 0; k < MODELS; k++) {
                long start = System.nanoTime();
                double value = solver.applyAsDouble(models.get(k));
                milliseconds[k] = (System.nanoTime() - start) / 1e6;
                if (value < optima[k] * (1 - 2e-4)) {
                    missed.add(k);
                } else if (value > optima[k] * (1 + 2e-4)) {
                    throw new IllegalStateException(
                            by + " gives " + value + " for model " + k + ", and ilp " + optima[k]);
                }
            }
        }
        Arrays.sort(milliseconds);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.3f ms | %.3f ms | %d |%n",
                title,
                by,
                milliseconds[MODELS / 2],
                milliseconds[MODELS * 9 / 10],
                missed.size());
    }

    private static double ojAlgo(Data data, boolean binary) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable[] take = new Variable[ITEMS];
        Arrays.setAll(
                take, i -> model.addVariable().lower(0).upper(1).integer(binary).weight(data.worth[i]));
        for (int r = 0; r < data.stock.length; r++) {
            Expression row = model.addExpression().upper(data.stock[r]);
            for (int i = 0; i < ITEMS; i++) {
                row.set(take[i], data.uses[r][i]);
            }
        }
        return model.maximise().getValue();
    }

    private static double orTools(Data data, boolean binary, String backEnd) {
        MPSolver solver = MPSolver.createSolver(backEnd);
        try {
            MPVariable[] take = solver.makeVarArray(ITEMS, 0, 1, binary);
            for (int r = 0; r < data.stock.length; r++) {
                MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, data.stock[r]);
                for (int i = 0; i < ITEMS; i++) {
                    row.setCoefficient(take[i], data.uses[r][i]);
                }
            }
            for (int i = 0; i < ITEMS; i++) {
                solver.objective().setCoefficient(take[i], data.worth[i]);
            }
            solver.objective().setMaximization();
            solver.solve();
            return solver.objective().value();
        } finally {
            solver.delete();
        }
    }
}
