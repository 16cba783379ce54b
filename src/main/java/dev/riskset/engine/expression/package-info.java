/**
 * Turns a user's expression into Spark SQL in which every use of a column reads its cells in the way that it needs.
 *
 * <p>{@code Syntax} parses the text into {@code Node}s, and {@code Habits} refuses what would mean something else than in R or
 * Stata. {@code Translator} hands a {@code Use} down to each operand, from {@code Signatures} or from the {@code Leaning}s of its
 * neighbours. {@code Readings} makes the operand fit that use, and reports the cells that do not as {@code Finding}s.
 */
@Internal
@NullMarked
package dev.riskset.engine.expression;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
