/** What the formats share: tables, escaping, and lines of text and JSON. */
@NullMarked
package io.trausim.report.out;

import org.jspecify.annotations.NullMarked;
