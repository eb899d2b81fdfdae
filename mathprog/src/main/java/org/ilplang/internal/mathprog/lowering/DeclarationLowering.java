package org.ilplang.internal.mathprog.lowering;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.ilplang.internal.mathprog.parser.AmplExtensions;
import org.ilplang.internal.mathprog.parser.MathProgLexer;
import org.ilplang.internal.mathprog.parser.MathProgParser.AttributeContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ConstraintContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.DeclarationContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.DomainContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ObjectiveContext;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Attribute;
import org.ilplang.internal.syntax.Declarator;
import org.ilplang.internal.syntax.Expr;
import org.ilplang.internal.syntax.Operator;
import org.ilplang.internal.syntax.Stmt;
import org.jspecify.annotations.Nullable;

/** Lowers the statements that declare sets, parameters, variables, constraints and objectives. */
final class DeclarationLowering {
    private final VisibleNames names;
    private final ExpressionLowering expressions;

    DeclarationLowering(VisibleNames names, ExpressionLowering expressions) {
        this.names = names;
        this.expressions = expressions;
    }

    /** A name with its domain, whose dummy indices are in scope. */
    private record Head(Declarator declarator, int subscripts) {
        ModelObject as(ModelObject.Kind kind, int dimension, boolean isComputed) {
            return new ModelObject(declarator.name(), kind, subscripts, dimension, isComputed);
        }
    }

    private Head head(ParserRuleContext written, @Nullable DomainContext domain) {
        Expr.Name name = names.name(written);
        names.requireNew(name);
        names.broken.add(name.text());
        names.declaring = name.text();
        IndexingLowering.Domain over = domain == null ? null : expressions.indexings.domain(domain.entries());
        return new Head(
                new Declarator(name, over == null ? null : over.indexing()), over == null ? 0 : over.dimension());
    }

    private void requireAboveSolve(Span place) {
        if (names.isSolved) {
            throw new Fault(
                    place,
                    "variables, constraints and objectives are declared above `solve`",
                    "move this statement up");
        }
    }

    Stmt declaration(DeclarationContext rule) {
        Head head = head(rule.name(), rule.domain());
        Stmt.Verb verb = Stmt.Verb.valueOf(rule.kind.getText().toUpperCase(Locale.ROOT));
        List<Attribute> attributes = switch (verb) {
            case SET -> ofSet(head, rule.attribute());
            case PARAM -> ofParameter(head, rule.attribute());
            default -> ofVariable(head, rule.attribute());
        };
        return new Stmt.Declare(names.span(rule), verb, List.of(head.declarator), attributes, List.of());
    }

    /** Returns whether the attributes have a formula, after checking that they give at most one value. */
    private boolean isComputed(List<AttributeContext> written) {
        List<AttributeContext> values = written.stream()
                .filter(one ->
                        one.start.getType() == MathProgLexer.ASSIGN || one.start.getType() == MathProgLexer.DEFAULT)
                .toList();
        if (values.size() > 1) {
            throw new Fault(
                    names.span(values.get(1)),
                    "a declaration has at most one `:=` or `default`",
                    "keep one of the two");
        }
        return !values.isEmpty() && values.get(0).start.getType() == MathProgLexer.ASSIGN;
    }

    private static Attribute value(AttributeContext attribute, Span span, Expr formula) {
        return attribute.start.getType() == MathProgLexer.ASSIGN
                ? new Attribute.Value(span, formula)
                : new Attribute.Default(span, formula);
    }

    private Fault misplaced(AttributeContext attribute, String noun, String hint) {
        Span word = names.span(attribute.start);
        return new Fault(word, word.quoted() + " does not apply to a " + noun, hint);
    }

    private List<Attribute> ofSet(Head head, List<AttributeContext> written) {
        boolean isComputed = isComputed(written);
        int dimension = Typed.ANY;
        for (AttributeContext attribute : written) {
            if (attribute.NUMBER() != null) {
                String count = attribute.NUMBER().getText();
                if (dimension != Typed.ANY || !count.matches("0*([1-9]|1[0-9]|20)")) {
                    throw new Fault(
                            names.span(attribute),
                            "a set has one `dimen`, from 1 to " + IndexingLowering.MOST_PARTS,
                            null);
                }
                dimension = Integer.parseInt(count);
            }
        }
        List<Attribute> attributes = new ArrayList<>();
        for (AttributeContext attribute : written) {
            // A formula may refer to the set's own members.
            names.declare(head.as(ModelObject.Kind.SET, Math.max(1, dimension), isComputed));
            int word = attribute.start.getType();
            if (word == MathProgLexer.TYPE || attribute.relation() != null) {
                throw misplaced(attribute, "set", "a set takes `dimen`, `within`, `:=` and `default`");
            } else if (word != MathProgLexer.DIMEN) {
                Span span = names.span(attribute);
                Typed set = expressions.lower(attribute.union());
                attributes.add(
                        word == MathProgLexer.WITHIN || word == MathProgLexer.IN
                                ? new Attribute.Bound(span, new Operator(Operator.Kind.WITHIN, span), set.asSet())
                                : value(attribute, span, set.asSet()));
                dimension = set.sharedDimension(dimension);
            }
        }
        names.declare(head.as(ModelObject.Kind.SET, Math.max(1, dimension), isComputed));
        return attributes;
    }

    private List<Attribute> ofParameter(Head head, List<AttributeContext> written) {
        boolean isSymbolic =
                written.stream().anyMatch(attribute -> attribute.start.getText().equals("symbolic"));
        names.declare(head.as(
                isSymbolic ? ModelObject.Kind.SYMBOLIC_PARAMETER : ModelObject.Kind.PARAMETER, 1, isComputed(written)));
        List<Attribute> attributes = new ArrayList<>();
        for (AttributeContext attribute : written) {
            Span span = names.span(attribute);
            int word = attribute.start.getType();
            if (word == MathProgLexer.DIMEN || word == MathProgLexer.WITHIN) {
                throw misplaced(attribute, "parameter", "to hold its values to a set, write `in` and the set");
            } else if (word == MathProgLexer.TYPE) {
                if (!isSymbolic) {
                    attributes.add(new Attribute.Type(span, span.text().equals("integer") ? "integer" : "binary"));
                } else if (!span.text().equals("symbolic")) {
                    throw misplaced(attribute, "symbolic parameter", "keep one of the two");
                }
            } else if (word == MathProgLexer.IN) {
                Typed set = expressions.lower(attribute.union());
                attributes.add(new Attribute.Bound(span, expressions.operator(attribute.start), set.asSet()));
                set.sharedDimension(1);
            } else {
                Typed given = expressions.lower(attribute.union());
                Expr formula = isSymbolic ? given.asSymbol() : given.asNumber();
                attributes.add(
                        attribute.relation() == null
                                ? value(attribute, span, formula)
                                : new Attribute.Bound(span, expressions.operator(attribute.start), formula));
            }
        }
        return attributes;
    }

    private List<Attribute> ofVariable(Head head, List<AttributeContext> written) {
        requireAboveSolve(head.declarator.name().span());
        names.declare(head.as(ModelObject.Kind.VARIABLE, 1, false));
        List<Attribute> attributes = new ArrayList<>();
        Set<Operator.Kind> bounds = EnumSet.noneOf(Operator.Kind.class);
        for (AttributeContext attribute : written) {
            Span span = names.span(attribute);
            int word = attribute.start.getType();
            if (word == MathProgLexer.TYPE && !span.text().equals("symbolic")) {
                attributes.add(new Attribute.Type(span, span.text().equals("integer") ? "integer" : "binary"));
            } else if (word == MathProgLexer.GE || word == MathProgLexer.LE || word == MathProgLexer.EQ) {
                attributes.add(bound(attribute, bounds));
            } else if (word == MathProgLexer.ASSIGN || word == MathProgLexer.DEFAULT || word == MathProgLexer.IN) {
                throw AmplExtensions.refusal(
                        span, word == MathProgLexer.IN ? "a variable's set of values" : "a variable's initial value");
            } else {
                throw misplaced(attribute, "variable", "a variable takes `integer`, `binary`, `>=`, `<=` and `=`");
            }
        }
        return attributes;
    }

    private Attribute bound(AttributeContext attribute, Set<Operator.Kind> earlier) {
        Span span = names.span(attribute);
        Operator relation = expressions.operator(attribute.start);
        if (!earlier.add(relation.kind()) || (earlier.contains(Operator.Kind.EQ) && earlier.size() > 1)) {
            throw new Fault(
                    span,
                    "a variable has one lower and one upper bound, or else one fixed value",
                    "keep one of the two");
        }
        Typed limit = expressions.lower(attribute.union());
        if (relation.kind() != Operator.Kind.EQ) {
            return new Attribute.Bound(span, relation, limit.asNumber());
        }
        if (limit.type() == Type.LINEAR) {
            throw AmplExtensions.refusal(span, "a variable that is defined by others");
        }
        Expr value = limit.asNumber();
        return new Attribute.Bound(
                span, new Operator(Operator.Kind.IN, span), new Expr.ListOf(span, List.of(value, value), null));
    }

    Stmt objective(ObjectiveContext rule) {
        Head head = head(rule.name(), rule.domain());
        requireAboveSolve(head.declarator.name().span());
        Expr formula = expressions.lower(rule.union()).asLinear();
        names.declare(head.as(ModelObject.Kind.OBJECTIVE, 1, false));
        return new Stmt.Objective(
                names.span(rule), rule.sense.getType() == MathProgLexer.MAXIMIZE, head.declarator, formula);
    }

    Stmt constraint(ConstraintContext rule) {
        Head head = head(rule.name() != null ? rule.name() : rule.plainName(), rule.domain());
        requireAboveSolve(head.declarator.name().span());
        List<Typed> sides = rule.union().stream().map(expressions::lower).toList();
        List<Operator> relations = rule.relation().stream()
                .map(relation -> expressions.operator(relation.start))
                .toList();
        Span span = names.span(rule.union(0)).to(names.span(rule.union(sides.size() - 1)));
        requireShape(span, sides, relations);
        Expr formula = new Expr.Chain(span, sides.stream().map(Typed::asLinear).toList(), relations);
        names.declare(head.as(ModelObject.Kind.CONSTRAINT, 1, false));
        return new Stmt.Constraint(names.span(rule), false, head.declarator, formula);
    }

    private static void requireShape(Span span, List<Typed> sides, List<Operator> relations) {
        if (relations.isEmpty()) {
            throw new Fault(span, "a constraint needs `<=`, `>=` or `=`", "for example: s.t. limit: x + y <= 10;");
        }
        for (Operator relation : relations) {
            if (!Set.of(Operator.Kind.LE, Operator.Kind.GE, Operator.Kind.EQ).contains(relation.kind())) {
                throw new Fault(
                        relation.span(),
                        "a constraint cannot use " + relation.span().quoted(),
                        "write `<=`, `>=` or `=`");
            }
        }
        if (relations.size() > 1
                && (relations.size() > 2
                        || relations.get(0).kind() != relations.get(1).kind()
                        || relations.get(0).kind() == Operator.Kind.EQ
                        || sides.get(0).type() == Type.LINEAR
                        || sides.get(2).type() == Type.LINEAR)) {
            throw new Fault(
                    relations.get(1).span(),
                    "a double inequality is `low <= … <= high` or `high >= … >= low`, with variables only in the"
                            + " middle",
                    "write it so, or as two constraints");
        }
    }
}
