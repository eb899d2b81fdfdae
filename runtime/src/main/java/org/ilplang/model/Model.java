package org.ilplang.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ilplang.Engine;
import org.ilplang.Listener;
import org.ilplang.Session;
import org.ilplang.SolutionCheck;
import org.ilplang.SolveFuture;
import org.ilplang.SolveOptions;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Sense;
import org.ilplang.form.SolutionFile;
import org.ilplang.form.SpecialOrderedSet;
import org.ilplang.internal.common.Spelling;
import org.ilplang.internal.values.ValueFormat;
import org.jspecify.annotations.Nullable;

/**
 * A linear or integer program written in Java.
 *
 * <pre>{@code
 * Model model = new Model();
 * VariableMap<Item> take = model.binaries("take", items);
 * model.add("room", take.sum(Item::weight).atMost(10));
 * List<Item> packed = model.maximize(take.sum(Item::worth)).solve().selected(take);
 * }</pre>
 *
 * <p>Each solve lowers the model, as it then stands, to the canonical form that scripts have too. It starts from the last solve's
 * solution and basis. Nothing needs closing. One thread at a time may use a model, and any thread may read its results.
 *
 * <p>Names are for files, explanations and reports. A name that is taken gets a number, as in {@code cover#2}.
 */
public final class Model {
    /** No upper bound; its negative is no lower bound. */
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final String UNNAMED_OBJECTIVE = "objective";

    final Engine engine;
    final Columns columns = new Columns();
    final Rows rows = new Rows(this, 0);
    final NameRuns constraintNames = new NameRuns();
    final List<SpecialOrderedSet> sets = new ArrayList<>();
    final List<Objective> objectives = new ArrayList<>();
    /** The next solve's start, by column. */
    final Map<Integer, Double> start = new HashMap<>();

    @Nullable
    SolutionFile startFile;

    @Nullable
    ConstraintCallback lazyConstraints;

    @Nullable
    ConstraintCallback cuts;

    Listener listener = new Listener() {};
    /** What the next solve starts from. An asynchronous solve sets it from another thread. */
    volatile @Nullable ModelResult last;

    private final String name;
    private final Map<String, Integer> setNames = new HashMap<>();
    private KeyNames keyNames = new KeyNames();

    /** Starts an empty model with no name. */
    public Model() {
        this("");
    }

    /** Starts an empty model. */
    public Model(String name) {
        this(name, Engine.create());
    }

    /** Starts an empty model that is solved with this engine's methods, and under its caps on time, size and threads. */
    public Model(String name, Engine engine) {
        this.name = Objects.requireNonNull(name);
        this.engine = Objects.requireNonNull(engine);
    }

    /** Returns its name, which may be empty. */
    public String name() {
        return name;
    }

    /**
     * Says how keys of a type are written in the names of families that are added from now on:
     * {@code nameKeys(Nurse.class, Nurse::name)}. Otherwise a key is written by its {@code toString}, and a record that has none of
     * its own by its components.
     */
    public <T> Model nameKeys(Class<T> type, Function<? super T, ?> text) {
        keyNames = keyNames.with(type, text);
        return this;
    }

    /** Adds a variable that is 0 or 1. */
    public Variable binary(String name) {
        return integer(name, 0, 1);
    }

    /** Adds a variable that takes whole values. */
    public Variable integer(String name, double lower, double upper) {
        return new Variable(this, columns.add(name, 1, NameRuns::noSubscript, lower, upper, true));
    }

    /** Adds a continuous variable. */
    public Variable real(String name, double lower, double upper) {
        return new Variable(this, columns.add(name, 1, NameRuns::noSubscript, lower, upper, false));
    }

    /** Adds a binary variable for each key. */
    public <K> VariableMap<K> binaries(String name, Iterable<? extends K> keys) {
        return integers(name, keys, 0, 1);
    }

    /** Adds an integer variable for each key. */
    public <K> VariableMap<K> integers(String name, Iterable<? extends K> keys, double lower, double upper) {
        return map(keys(name, keys), lower, upper, true);
    }

    /** Adds a continuous variable for each key. */
    public <K> VariableMap<K> reals(String name, Iterable<? extends K> keys, double lower, double upper) {
        return map(keys(name, keys), lower, upper, false);
    }

    /** Adds a binary variable for each pair of keys. */
    public <R, C> VariableGrid<R, C> binaries(
            String name, Iterable<? extends R> rowKeys, Iterable<? extends C> columnKeys) {
        return integers(name, rowKeys, columnKeys, 0, 1);
    }

    /** Adds an integer variable for each pair of keys. */
    public <R, C> VariableGrid<R, C> integers(
            String name, Iterable<? extends R> rowKeys, Iterable<? extends C> columnKeys, double lower, double upper) {
        return grid(keys(name, rowKeys), keys(name, columnKeys), lower, upper, true);
    }

    /** Adds a continuous variable for each pair of keys. */
    public <R, C> VariableGrid<R, C> reals(
            String name, Iterable<? extends R> rowKeys, Iterable<? extends C> columnKeys, double lower, double upper) {
        return grid(keys(name, rowKeys), keys(name, columnKeys), lower, upper, false);
    }

    private <K> Keys<K> keys(String family, Iterable<? extends K> keys) {
        return new Keys<>(family, keys, keyNames);
    }

    private <K> VariableMap<K> map(Keys<K> keys, double lower, double upper, boolean isInteger) {
        int first = columns.add(keys.family, keys.size(), keys::subscript, lower, upper, isInteger);
        return new VariableMap<>(this, keys, position -> first + position);
    }

    private <R, C> VariableGrid<R, C> grid(
            Keys<R> down, Keys<C> across, double lower, double upper, boolean isInteger) {
        int first = columns.add(
                down.family, down.pairsWith(across), place -> down.subscripts(across, place), lower, upper, isInteger);
        return new VariableGrid<>(this, down, across, first);
    }

    /** Adds a constraint with no name of its own. */
    public Constraint add(Relation relation) {
        return add("constraint", relation);
    }

    /** Adds a constraint. */
    public Constraint add(String name, Relation relation) {
        relation.in(this);
        constraintNames.add(rows.size(), name, NameRuns::noSubscript);
        rows.add(relation);
        return new Constraint(this, rows.size() - 1);
    }

    /** Adds a constraint for each key. If one of them cannot be made, none is added. */
    public <K> ConstraintMap<K> add(String name, Iterable<? extends K> keys, Function<? super K, Relation> relation) {
        Keys<K> own = keys(name, keys);
        return new ConstraintMap<>(
                own, addAll(name, own.size(), own::subscript, place -> relation.apply(own.list.get(place))));
    }

    /** Adds a constraint for each pair of keys. If one of them cannot be made, none is added. */
    public <R, C> ConstraintGrid<R, C> add(
            String name,
            Iterable<? extends R> rowKeys,
            Iterable<? extends C> columnKeys,
            BiFunction<? super R, ? super C, Relation> relation) {
        Keys<R> down = keys(name, rowKeys);
        Keys<C> across = keys(name, columnKeys);
        IntFunction<Relation> relations =
                place -> relation.apply(down.list.get(place / across.size()), across.list.get(place % across.size()));
        return new ConstraintGrid<>(
                down, across, addAll(name, down.pairsWith(across), place -> down.subscripts(across, place), relations));
    }

    /** The family is collected apart, since the host's function may throw, or add constraints of its own. */
    private List<Constraint> addAll(
            String family, int count, IntFunction<String> subscripts, IntFunction<Relation> relations) {
        Rows added = new Rows(this, count);
        for (int place = 0; place < count; place++) {
            Relation relation = relations.apply(place);
            if (relation == null) {
                throw new IllegalArgumentException("the constraint " + family + subscripts.apply(place)
                        + " is null; leave out the keys that have no constraint");
            }
            added.add(relation.in(this));
        }
        int first = rows.size();
        constraintNames.add(first, family, subscripts);
        rows.addAll(added);
        return new ConstraintRange(this, first, count);
    }

    /** Adds a special ordered set of type 1: at most one of the variables differs from 0. */
    public void addSos1(String name, List<Variable> members) {
        addSet(name, SpecialOrderedSet.Type.SOS1, members);
    }

    /** Adds a special ordered set of type 2: at most two of the variables differ from 0, and they are neighbours in the list. */
    public void addSos2(String name, List<Variable> members) {
        addSet(name, SpecialOrderedSet.Type.SOS2, members);
    }

    private void addSet(String setName, SpecialOrderedSet.Type type, List<Variable> members) {
        int[] own = members.stream().mapToInt(member -> member.columnIn(this)).toArray();
        sets.add(SpecialOrderedSet.of(Spelling.distinct(setName, setNames), type, own));
    }

    /** Sets what is minimised, in place of all objectives so far. With none, a solve looks for any solution. */
    public Model minimize(Expression objective) {
        return minimize(UNNAMED_OBJECTIVE, objective);
    }

    /** Sets what is minimised, in place of all objectives so far, and names it. */
    public Model minimize(String name, Expression objective) {
        return rank(0, name, Sense.MINIMIZE, objective);
    }

    /** Sets what is maximised, in place of all objectives so far. */
    public Model maximize(Expression objective) {
        return maximize(UNNAMED_OBJECTIVE, objective);
    }

    /** Sets what is maximised, in place of all objectives so far, and names it. */
    public Model maximize(String name, Expression objective) {
        return rank(0, name, Sense.MAXIMIZE, objective);
    }

    /** Adds an objective of a lower rank, which is minimised among the solutions that are best for all before it. */
    public Model thenMinimize(String name, Expression objective) {
        return rank(objectives.size(), name, Sense.MINIMIZE, objective);
    }

    /** Adds an objective of a lower rank, which is maximised among the solutions that are best for all before it. */
    public Model thenMaximize(String name, Expression objective) {
        return rank(objectives.size(), name, Sense.MAXIMIZE, objective);
    }

    private Model rank(int rank, String objectiveName, Sense sense, Expression expression) {
        Objective objective =
                new Objective(objectiveName, sense, expression.terms().in(this));
        objectives.subList(rank, objectives.size()).clear();
        objectives.add(objective);
        return this;
    }

    /**
     * Has each solution shown to the callback before it is accepted, in every later solve. It is rejected if it breaks a constraint
     * that the callback returns. Those constraints last for one solve. Null removes the callback.
     */
    public Model lazyConstraints(@Nullable ConstraintCallback callback) {
        lazyConstraints = callback;
        return this;
    }

    /** Has fractional points shown to the callback, in every later solve, so that it can cut them off. Null removes the callback. */
    public Model cuts(@Nullable ConstraintCallback callback) {
        cuts = callback;
        return this;
    }

    /** Has the next solve start from a stored solution, as {@link Session#startFrom(SolutionFile)} does. {@link Variable#startAt} overrides it. */
    public Model startFrom(SolutionFile solution) {
        startFile = Objects.requireNonNull(solution);
        return this;
    }

    /** Sets what hears of warnings, progress and better solutions. Ranked objectives are solved, and heard of, one by one. */
    public Model listener(Listener newListener) {
        listener = Objects.requireNonNull(newListener);
        return this;
    }

    /** Solves the model with the method {@code auto}. */
    public ModelResult solve() {
        return solve(SolveOptions.auto());
    }

    /** Solves the model in this way. An interrupt of the calling thread stops the search, which keeps its best solution. */
    public ModelResult solve(SolveOptions options) {
        return new ModelSolve(this, options).run();
    }

    /** Solves the model as it now stands on the executor. It may be changed, and solved again, as soon as this returns. */
    public SolveFuture<ModelResult> solveAsync(SolveOptions options, Executor executor) {
        ModelSolve solve = new ModelSolve(this, options);
        return SolveFuture.submit(executor, solve::run, solve::stop);
    }

    /** Returns the canonical form of the model as it stands, with its first objective. */
    public CanonicalForm form() {
        return new Snapshot(this).form;
    }

    /** Writes {@link #form} as MPS, LP or a script, by the file's ending, and replaces the file atomically. */
    public void write(Path file) {
        newSession().write(form(), file);
    }

    /** Reads a solution file in MIPLIB's format, such as {@link ModelResult#write} makes. */
    public SolutionFile readSolution(Path file) {
        return newSession().readSolution(file);
    }

    /** Returns the first objective's value for a stored solution, and all of {@link #form} that it breaks. No callback is asked. */
    public SolutionCheck checkSolution(SolutionFile solution) {
        return newSession().checkSolution(form(), solution);
    }

    Session newSession() {
        return engine.newSession().listener(listener);
    }

    /** Returns its name and size. */
    @Override
    public String toString() {
        return (name.isEmpty() ? "" : name + ": ") + ValueFormat.count(columns.size(), "variable") + ", "
                + ValueFormat.count(rows.size(), "constraint");
    }
}
