package org.ilplang.internal.values;

/** A value that depends on variables. */
public interface Symbolic {}
