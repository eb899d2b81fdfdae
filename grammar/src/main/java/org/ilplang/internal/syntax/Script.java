package org.ilplang.internal.syntax;

import java.util.List;
import org.ilplang.internal.source.Source;

/** A parsed source. Threads can share it. */
public record Script(Source source, List<Stmt> statements) {}
