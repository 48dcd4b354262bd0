/** What is known of the devices that programs have to run on. */
@NullMarked
package io.sdkfactory.catalogue.device;

import org.jspecify.annotations.NullMarked;
