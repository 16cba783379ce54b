/** Takes apart archives, workbooks and the files of statistical packages. No length that a file states is trusted. */
@NullMarked
package dev.riskset.io.read.binary;

import org.jspecify.annotations.NullMarked;
