/** Stored files, by their digests, on a disk or in S3. */
@NullMarked
package io.sdkfactory.platform.blobs;

import org.jspecify.annotations.NullMarked;
