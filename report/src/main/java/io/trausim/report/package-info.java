/** Results as text, JSON and JUnit XML. */
@NullMarked
package io.trausim.report;

import org.jspecify.annotations.NullMarked;
