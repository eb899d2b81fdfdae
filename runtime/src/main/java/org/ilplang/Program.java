package org.ilplang;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.ilplang.internal.interpreter.Environment;
import org.ilplang.internal.syntax.Script;
import org.ilplang.internal.tables.TableMemory;

/** A parsed script. It is immutable, so any number of threads can each start sessions from it. */
public final class Program {
    private final Engine engine;
    private final Script script;

    Program(Engine engine, Script script) {
        this.engine = engine;
        this.script = script;
    }

    /** Returns this program for a sweep: it tells which files it reads, and reads each table once. */
    Program watching(Consumer<Path> reads, TableMemory memory) {
        return new Program(new Engine(new Environment(engine.environment, reads, memory), engine.functions), script);
    }

    /** Returns what messages call it. */
    public String name() {
        return script.source().name();
    }

    /** Returns its text. */
    public String source() {
        return script.source().text();
    }

    /** Starts a session in which nothing has run yet. It is cheap: start one for each set of data. */
    public Session newSession() {
        return new Session(engine, script);
    }
}
