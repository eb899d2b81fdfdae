package org.ilplang;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.form.SolutionFile;
import org.ilplang.internal.datasets.DataSet;
import org.ilplang.internal.interpreter.Completions;
import org.ilplang.internal.interpreter.Environment;
import org.ilplang.internal.interpreter.IncrementalRunner;
import org.ilplang.internal.interpreter.Interpreter;
import org.ilplang.internal.interpreter.MathProgConversion;
import org.ilplang.internal.interpreter.MathProgProgram;
import org.ilplang.internal.interpreter.PlanChecker;
import org.ilplang.internal.interpreter.SolvePlan;
import org.ilplang.internal.linear.SegmentLabels;
import org.ilplang.internal.model.DataEntity;
import org.ilplang.internal.model.SolvedModel;
import org.ilplang.internal.modelfiles.ModelFiles;
import org.ilplang.internal.modelfiles.SolutionFiles;
import org.ilplang.internal.parser.ScriptParser;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Source;
import org.ilplang.internal.syntax.Expr;
import org.ilplang.internal.syntax.Script;
import org.ilplang.internal.text.AtomicFiles;
import org.ilplang.internal.values.ExecutionBudget;
import org.ilplang.internal.values.SymbolPool;
import org.ilplang.internal.values.TableValue;
import org.jspecify.annotations.Nullable;

/**
 * One model with its data and its last solution. One thread at a time may use it; any thread may {@link #cancel} it.
 * It holds no thread, file or native memory, so there is nothing to close.
 *
 * <p>A mistake in a script or its data is an {@link IlpException}, and a limit that strikes a {@link LimitException}.
 * The session can go on after either.
 */
public final class Session {
    private final Engine engine;
    private final @Nullable Script script;
    private final ExecutionBudget budget;
    private final ListenerAdapter relay;
    private final SessionGuard guard;
    private Interpreter interpreter;
    private IncrementalRunner prompt;
    private double seconds = Double.POSITIVE_INFINITY;
    private boolean opened;
    private boolean started;
    private @Nullable IlpException failedStart;

    Session(Engine engine, @Nullable Script script) {
        this.engine = engine;
        this.script = script;
        Environment environment = engine.environment;
        budget = environment.newBudget();
        guard = new SessionGuard(budget);
        relay = new ListenerAdapter(this, engine.functions);
        interpreter = new Interpreter(environment, budget, relay);
        prompt = new IncrementalRunner(interpreter);
    }

    Interpreter interpreter() {
        return interpreter;
    }

    static double seconds(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("a time cannot be negative");
        }
        return (double) time.toSeconds() + time.toNanosPart() * 1e-9;
    }

    /** Sets what hears of output, warnings, progress and results. Without one, they go nowhere. */
    public Session listener(Listener listener) {
        relay.listen(listener);
        return this;
    }

    /** Caps the time of each later call, reading and building included. It cannot lift the engine's cap. */
    public Session maxTime(Duration time) {
        seconds = seconds(time);
        return this;
    }

    /**
     * Stops the running call, or else the next one. A solve ends with its best solution and
     * {@code StopReason.CANCELLED}; a script then stops with a {@link LimitException}. An interrupt of the calling thread
     * does the same.
     */
    public void cancel() {
        budget.cancel();
    }

    /**
     * Gives a set or a parameter its value, in place of its formula.
     *
     * <p>A set takes a collection or an array; a member that is a list, an array or a record is a tuple, and any other object with
     * {@code equals} is one member. An indexed
     * parameter takes a map, nested or keyed by tuples; a list or an array, nested or flat, in the order of the index
     * set; or a collection of records whose last component is the value. In a session with no program, the name need
     * not be declared yet, and gets the value whenever it is declared.
     */
    public Session bind(String name, Object value) {
        return perform(() -> binder().bind(name, value));
    }

    private SessionBinder binder() {
        return new SessionBinder(interpreter, prompt, script == null ? relay.early : null);
    }

    /**
     * Gives a set the host's objects as members, each as one member whatever it holds: {@code bindMembers("Nurses", nurses,
     * Nurse::name)}. The script knows each by the string or number that the function gives, and these must differ. From then on the
     * objects serve as keys, in tuples and as values, and {@link Table#toMap(Class)} gives them back.
     */
    public <T> Session bindMembers(String set, Collection<? extends T> members, Function<? super T, ?> name) {
        List<T> all = new ArrayList<>(members);
        return perform(() -> binder().bindMembers(set, all, name));
    }

    /** Gives an indexed parameter or set a value for each key: {@code bindEach("wage", nurses, Nurse::wage)}. */
    public <T> Session bindEach(String name, Collection<? extends T> keys, Function<? super T, ?> value) {
        Map<T, Object> values = new LinkedHashMap<>();
        keys.forEach(key -> values.put(key, value.apply(key)));
        return bind(name, values);
    }

    /** Gives one member of an indexed parameter or set its value: {@code bind("demand", List.of("Avon"), 25)}. */
    public Session bind(String name, List<?> index, Object value) {
        return perform(() -> new Binder(interpreter, prompt).bind(name, index, value));
    }

    /**
     * Gives sets and parameters their values from a folder of tables, a workbook, a JSON file or a MathProg data section, as
     * {@code --data} does. Of several calls, and calls of {@link #bind}, the later wins. The path needs no grant.
     */
    public Session data(Path path) {
        return data(openData(path));
    }

    /** Returns the names of the program's sets and parameters, imported ones too. */
    List<String> dataNames() {
        return call(() -> interpreter.scope.visible().stream()
                .filter(name -> interpreter.scope.entity(name) instanceof DataEntity)
                .toList());
    }

    DataSet openData(Path path) {
        return call(() -> interpreter.data.open(path));
    }

    Session data(DataSet data) {
        return perform(() -> prompt.change(() -> interpreter.data.add(data, script != null)));
    }

    /** Binds each entry of the map, in its order. */
    public Session bindAll(Map<String, ?> values) {
        values.forEach(this::bind);
        return this;
    }

    /** Binds each component of the record to the name that it has. */
    public Session bindAll(Record values) {
        return bindAll(Failures.translating(() -> JavaValues.components(values)));
    }

    /**
     * Binds from text, as {@code --set} does. The target is {@code rate} or {@code demand[Avon]}. A value that is a
     * literal of the language, such as {@code 2.5}, {@code 1/3}, {@code true} or {@code [1, 2]}, is read as one; any other
     * is a string. A parameter that is declared with a string keeps {@code 007} as text.
     */
    public Session set(String target, String text) {
        return perform(() -> new Binder(interpreter, prompt).set(target, text));
    }

    /** Sets what a column of scenarios names, where letter case does not count. */
    void setInAnyCase(String target, String text) {
        perform(() -> new Binder(interpreter, prompt).setInAnyCase(target, text));
    }

    int memberInAnyCase(String target) {
        return call(() -> new Binder(interpreter, prompt).memberInAnyCase(target));
    }

    /** Runs the program from top to bottom, once, and returns the result of its last solve. */
    public Optional<Result> run() {
        if (started) {
            throw new IllegalStateException("this session has run its program; start another, or reset() this one");
        }
        start(Interpreter.Purpose.RUN);
        return result();
    }

    private void start(Interpreter.Purpose purpose) {
        guard.awaitCancelledSolve();
        if (failedStart != null && purpose == Interpreter.Purpose.PREPARE) {
            throw failedStart;
        }
        if (started || script == null) {
            return;
        }
        guard.requireIdle();
        started = true;
        try {
            perform(() -> interpreter.run(purpose));
        } catch (IlpException failure) {
            // What has run is only part of the model, and solving that would give a wrong answer.
            failedStart = interpreter.model.lastSolve() == null ? failure : null;
            throw failure;
        }
    }

    /**
     * Runs the program up to its first {@code solve}, printing and writing nothing, unless it has run already. Returns
     * what that statement, or the last one to run, asks for.
     */
    public SolveOptions prepare() {
        start(Interpreter.Purpose.PREPARE);
        SolvePlan plan = interpreter.solving.plan();
        return new SolveOptions(plan.method(), plan.options(), plan.relaxation(), List.of());
    }

    /** Returns the canonical form that {@link #solve()} would work on, with its integrality. */
    public CanonicalForm form() {
        start(Interpreter.Purpose.PREPARE);
        return call(() -> interpreter.solving.build(interpreter.solving.plan()).form());
    }

    /** Builds the model as {@link #form} does, but goes on after errors, and returns them all; with none, the warnings. */
    public List<Diagnostic> check() {
        List<Diagnostic> found = new ArrayList<>();
        try {
            start(Interpreter.Purpose.CHECK);
            found.addAll(
                    call(() -> interpreter.solving.warnings(
                                    interpreter.solving.build(interpreter.solving.plan()), true))
                            .stream()
                            .map(Diagnostic::new)
                            .toList());
        } catch (LimitException limit) {
            throw limit;
        } catch (IlpException failure) {
            found.addAll(failure.diagnostics());
        }
        if (!interpreter.collected().isEmpty()) {
            failedStart = Failures.exception(interpreter.collected());
            found.removeIf(diagnostic -> diagnostic.severity() != Diagnostic.Severity.ERROR);
            found.addAll(0, failedStart.diagnostics());
        }
        return Failures.inOrder(found);
    }

    /** Returns the uses of names that the program does not declare. Nothing runs. */
    List<Fault> unknownNames() {
        return call(interpreter::unknownNames);
    }

    /** Solves the model as {@link #prepare} leaves it. After a change it starts from the last solution and basis. */
    public Result solve() {
        return solve(prepare());
    }

    /** Solves the model as {@link #prepare} leaves it, in this way. */
    public Result solve(SolveOptions options) {
        start(Interpreter.Purpose.PREPARE);
        return call(() -> {
            SolvePlan plan =
                    interpreter.solving.plan().using(options.isRelaxation(), options.method(), options.options());
            List<Expr> objectives = options.objectives().stream()
                    .map(objective -> ScriptParser.parseExpression(new Source("objective", objective, null)))
                    .toList();
            SolvePlan aimed = objectives.isEmpty() ? plan : interpreter.aimedAt(plan, objectives);
            SolvedModel solved = interpreter.solving.solve(aimed);
            budget.exempt(() -> interpreter.noteSolve(aimed));
            return new Result(solved, this);
        });
    }

    /**
     * Does {@link #solve()} on the executor, where the listener and the callbacks then run. Until the future is done, another call
     * of this session is an {@link IllegalStateException}.
     */
    public SolveFuture<Result> solveAsync(Executor executor) {
        return guard.submit(executor, this::prepare, this::solve);
    }

    /** Does {@link #solve(SolveOptions)} on the executor, as {@link #solveAsync(Executor)} does. */
    public SolveFuture<Result> solveAsync(SolveOptions options, Executor executor) {
        return guard.submit(executor, this::prepare, () -> solve(options));
    }

    /** Does {@link #solve(CanonicalForm, SolveOptions)} on the executor, as {@link #solveAsync(Executor)} does. */
    public SolveFuture<Result> solveAsync(CanonicalForm form, SolveOptions options, Executor executor) {
        return guard.submit(executor, () -> {}, () -> solve(form, options));
    }

    /**
     * Has each solution shown to the callback before it is accepted, in every later solve of the model or of a form. It is rejected
     * if it breaks a row that the callback returns. Those rows last for one solve. Null removes the callback.
     */
    public Session lazyConstraints(@Nullable RowCallback callback) {
        guard.awaitCancelledSolve();
        relay.callbacks.lazyConstraints = callback;
        return this;
    }

    /** Has fractional points shown to the callback, in every later solve, so that it can cut them off. Null removes the callback. */
    public Session cuts(@Nullable RowCallback callback) {
        guard.awaitCancelledSolve();
        relay.callbacks.cuts = callback;
        return this;
    }

    /** Returns the result that the script's names now read from. */
    public Optional<Result> result() {
        guard.awaitCancelledSolve();
        SolvedModel solved = interpreter.model.lastSolve();
        return solved == null ? Optional.empty() : Optional.of(new Result(solved, this));
    }

    /**
     * Returns an expression's value: a {@link Double}, a {@link String}, a {@link Boolean}, a {@link List} for a tuple or a
     * list, a {@code Set}, or a {@link Table}. Whole numbers that are members of sets come as {@link Long}.
     *
     * <p>A date is a {@code LocalDate}, or a {@code LocalDateTime} if it or another in the same set, list or column has a
     * time of day. A time is a {@code LocalTime}, or from 24:00 on a {@link Duration}.
     */
    public Object value(String expression) {
        start(Interpreter.Purpose.PREPARE);
        return call(() -> {
            Object value = interpreter.value(
                    ScriptParser.parseExpression(new Source("expression", expression, null)), interpreter.scope);
            SymbolPool symbols = interpreter.model.symbols;
            return value instanceof TableValue table && !table.isList()
                    ? new Table(expression, table, symbols, false)
                    : JavaValues.toJava(value, symbols);
        });
    }

    /**
     * Runs statements as the prompt does. The last needs no semicolon, a bare expression prints its value, and a name can
     * be declared again. A statement that fails changes nothing, nor do the declarations right next to one that fails.
     */
    public void evaluate(String input) {
        evaluate("input", input);
    }

    /** Runs statements as the prompt does; messages call them by this name. */
    public void evaluate(String name, String input) {
        evaluate(() -> ScriptParser.parseInput(new Source(name, input, null), budget::look));
    }

    /** Runs a file's statements as the prompt does. */
    public void evaluate(Path file) {
        evaluate(() -> ScriptParser.parse(Engine.read(file, budget), budget::look));
    }

    private void evaluate(Supplier<Script> input) {
        start(Interpreter.Purpose.PREPARE);
        perform(() -> prompt.run(input.get()));
    }

    /** Takes back the last {@link #evaluate} that changed anything, back to the last bind. Returns whether there was one. */
    public boolean undo() {
        return call(prompt::undo);
    }

    /** Forgets all declarations, bindings and solutions. The listener stays, and the program can run again. */
    public void reset() {
        if (!guard.isInCall()) {
            guard.requireIdle();
        }
        interpreter = new Interpreter(engine.environment, budget, relay);
        prompt = new IncrementalRunner(interpreter);
        relay.early.clear();
        opened = false;
        started = false;
        failedStart = null;
    }

    /** Returns what is declared, in order. The program need not have run. */
    public List<Declaration> declarations() {
        return call(() -> interpreter.declarations().stream()
                .map(entity -> Declaration.of(entity, interpreter.textOf(entity)))
                .toList());
    }

    /**
     * Returns a script that rebuilds this session from any folder: its declarations, what has changed, and its last solve.
     * So it holds any password that was written or bound as text; {@link Syntax#replaceSecrets} takes those out.
     *
     * <p>For a MathProg model it is the model converted, with its comments and data, but without what {@link #evaluate} added.
     */
    public String script() {
        if (script != null && script.origin() instanceof MathProgProgram) {
            return converted(script, null);
        }
        start(Interpreter.Purpose.PREPARE);
        return call(interpreter::script);
    }

    /**
     * Writes {@link #script()} to a file, and replaces that atomically. For a MathProg model, the listener gets a warning if the
     * script does not build the same problem.
     */
    public void writeScript(Path file) {
        String text = script != null && script.origin() instanceof MathProgProgram ? converted(script, file) : script();
        perform(() -> AtomicFiles.writeText(file, file.toString(), out -> out.write(text)));
    }

    private String converted(Script model, @Nullable Path target) {
        boolean hasStarted = started;
        started = true;
        Path file = target == null ? null : target.toAbsolutePath().normalize();
        return call(() -> {
            MathProgConversion conversion = new MathProgConversion(interpreter, file == null ? null : file.getParent());
            CanonicalForm form = conversion.build(hasStarted);
            String text = conversion.script(model.statements(), form);
            if (form == null) {
                // What has run is only part of the model.
                failedStart = Failures.exception(
                        List.of(new Fault("the model lacks data", "reset() the session, and give them")));
            } else if (target != null) {
                ConversionCheck.warning(engine, new Source(target.toString(), text, file), form, budget)
                        .ifPresent(relay::warning);
            }
            return text;
        });
    }

    /** Returns the words that can finish the last word of this input, or follow it if it ends in no word. */
    public List<String> completions(String inputUpToCursor) {
        return call(() -> Completions.of(interpreter, inputUpToCursor));
    }

    /** Reads an MPS or LP file, gzipped or not. The session's own model stays as it is. */
    public CanonicalForm read(Path file) {
        return call(() -> ModelFiles.read(file, file.toString(), relay::warning, budget::isSpent));
    }

    /** Writes a form as MPS, LP or a script, by the file's ending, and replaces the file atomically. */
    public void write(CanonicalForm form, Path file) {
        call(() -> {
            // Only the model's own forms have labels of this kind.
            if (form.rowLabels() instanceof SegmentLabels) {
                interpreter.solving.handlersLeftBehind().ifPresent(relay::warning);
            }
            ModelFiles.write(form, file, file.toString(), relay::warning, budget::isSpent);
            return file;
        });
    }

    /** Reads a solution file in MIPLIB's format, gzipped or not. */
    public SolutionFile readSolution(Path file) {
        return call(() -> SolutionFiles.read(file, file.toString(), budget::isSpent));
    }

    /** Writes a result's values as a solution file in MIPLIB's format, and replaces the file atomically. */
    public void writeSolution(Result result, Path file) {
        perform(() -> SolutionFiles.write(result.solutionFile(), file, file.toString(), budget::isSpent));
    }

    /**
     * Has the next solve, of the model or of a form, start from these values. They are completed or repaired if need be, and names
     * that are not there any more give a warning. {@code result.solution().start()} tells what became of them.
     */
    public Session startFrom(SolutionFile solution) {
        guard.requireIdle();
        interpreter.solving.startFrom(solution);
        return this;
    }

    /** Has the next solve start from a value for each column of its form, with NaN for those that the solver should find. */
    public Session startFrom(double[] values) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new IllegalArgumentException("a start cannot have an infinite value");
        }
        guard.requireIdle();
        interpreter.solving.startFrom(values.clone());
        return this;
    }

    /**
     * Has the next solve start with a variable at these values, as the statement {@code start} does. They are a number, a
     * {@link Table}, or a map that is nested or keyed by tuples. Keys that the variable does not have give a warning.
     */
    public Session startFrom(String variable, Object values) {
        start(Interpreter.Purpose.PREPARE);
        return perform(() -> prompt.change(() -> HostStart.give(interpreter, variable, values, relay::warning)));
    }

    /** Returns the objective of a plan for the model as {@link #prepare} leaves it, and all that the plan breaks. */
    public SolutionCheck checkSolution(SolutionFile solution) {
        start(Interpreter.Purpose.PREPARE);
        return call(() -> SolutionCheck.of(new PlanChecker(interpreter).check(solution)));
    }

    /** Returns the objective of a plan for a form, and all that the plan breaks. */
    public SolutionCheck checkSolution(CanonicalForm form, SolutionFile solution) {
        return call(() -> SolutionCheck.of(new PlanChecker(interpreter).check(form, solution)));
    }

    /**
     * Writes all of one of this session's results as tables, as {@code --out} does: into a workbook if the name ends in
     * {@code .xlsx}, and else as CSV files in a folder.
     */
    public void writeTables(Result result, Path target) {
        perform(() -> result.tables(interpreter).write(target));
    }

    /** Returns the warnings about a form: wide ranges of coefficients, needless big-Ms, unused variables. */
    public List<Diagnostic> check(CanonicalForm form) {
        return Diagnostic.warningsAbout(form);
    }

    /** Solves a form, with this session's listener and limits. The session's own model and solution stay as they are. */
    public Result solve(CanonicalForm form, SolveOptions options) {
        return call(() -> FormSolve.run(this, relay, engine.environment.method(options.method()), form, options, null));
    }

    /**
     * Solves a form from the values and the basis of an earlier solution. They are matched by the numbers of rows and columns, so
     * it pays to add new ones at the end. They are only a hint, and cannot make the answer wrong.
     */
    public Result solve(CanonicalForm form, SolveOptions options, Solution earlier) {
        return call(
                () -> FormSolve.run(this, relay, engine.environment.method(options.method()), form, options, earlier));
    }

    /** Returns the time that the running call has left, if there is one. */
    double secondsLeft() {
        return guard.isInCall() ? budget.secondsLeft() : Double.POSITIVE_INFINITY;
    }

    boolean isStopping() {
        return guard.isBusy() && budget.isCancelled();
    }

    /** Runs work for a result, which may be read by a listener during a call, or after it. */
    <T> T withinCall(Supplier<T> work) {
        return guard.isInCall() ? Failures.translating(work, interpreter) : call(work);
    }

    private Session perform(Runnable work) {
        return call(() -> {
            work.run();
            return this;
        });
    }

    private <T> T call(Supplier<T> work) {
        guard.enter();
        try {
            budget.startCall(seconds);
            interpreter.begin();
            return Failures.translating(() -> open(work), interpreter);
        } finally {
            budget.endCall();
            guard.leave();
            relay.endLine();
        }
    }

    private <T> T open(Supplier<T> work) {
        try {
            if (!opened && script != null) {
                opened = true;
                interpreter.open(script);
            }
            return work.get();
        } catch (CancellationException stopped) {
            budget.look();
            throw stopped;
        }
    }
}
