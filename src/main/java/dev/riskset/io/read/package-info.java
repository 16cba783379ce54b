/** Opens inputs, and tells from a sample how a text file or sheet was saved. */
@NullMarked
package dev.riskset.io.read;

import org.jspecify.annotations.NullMarked;
