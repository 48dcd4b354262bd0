/** One class for each kind of task, and the steps that they share. */
@NullMarked
package io.sdkfactory.task.kind;

import org.jspecify.annotations.NullMarked;
