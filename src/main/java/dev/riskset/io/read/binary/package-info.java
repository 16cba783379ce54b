/** Takes apart archives, workbooks and the files of statistical packages. No length that a file states is trusted. */
@Internal
@NullMarked
package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
