/** A result as one page. */
@NullMarked
package io.trausim.report.html;

import org.jspecify.annotations.NullMarked;
