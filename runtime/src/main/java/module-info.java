import org.jspecify.annotations.NullMarked;

/** The ilp language and solver, for embedding. Start at {@link org.ilplang.Engine}. */
@NullMarked
module org.ilplang {
    requires transitive org.ilplang.compiler;
    requires transitive org.ilplang.form;
    requires transitive org.jspecify;
    requires org.ilplang.grammar;
    requires org.ilplang.mathprog;
    requires org.ilplang.solver;
    requires org.ilplang.stdlib;
    requires com.carrotsearch.hppc;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.scripting;
    requires java.sql;

    exports org.ilplang;
    exports org.ilplang.model;

    uses java.sql.Driver;
    uses org.ilplang.spi.Method;
    uses org.ilplang.spi.TableSink;
    uses org.ilplang.spi.TableSource;

    provides javax.script.ScriptEngineFactory with
            org.ilplang.internal.scripting.IlpScriptEngineFactory;
}
