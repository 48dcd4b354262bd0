/** What all rows share, on H2 and on PostgreSQL: the driver, locks, conditions and paging. */
@NullMarked
package io.sdkfactory.platform.database;

import org.jspecify.annotations.NullMarked;
