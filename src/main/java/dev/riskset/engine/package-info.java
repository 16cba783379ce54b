/** What every part of the engine shares. The engine moves data and knows no statistics. */
@NullMarked
package dev.riskset.engine;

import org.jspecify.annotations.NullMarked;
