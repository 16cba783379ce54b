/**
 * Life histories from linked registers, and the methods that go beyond one hazard ratio for one event.
 *
 * <p>The analyses, with the internal packages that state and compute their formulas:
 * <ul>
 *   <li>{@link Episodes}: {@code episode}.
 *   <li>{@link MultiState}: {@code multistate}.
 *   <li>{@link AdditiveHazards}: {@code additive}.
 *   <li>{@link PseudoValues}: {@code pseudo}.
 * </ul>
 */
@NullMarked
package dev.riskset.histories;

import org.jspecify.annotations.NullMarked;
