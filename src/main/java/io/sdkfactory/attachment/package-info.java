/** Files that are kept beside an SDK's own, under names of the service's choosing. */
@NullMarked
package io.sdkfactory.attachment;

import org.jspecify.annotations.NullMarked;
