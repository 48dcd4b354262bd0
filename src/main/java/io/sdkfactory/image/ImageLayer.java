package io.sdkfactory.image;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Digest;

/**
 * A layer of a container image, stored as a tar archive in gzip.
 *
 * @param unpacked the archive's digest, which OCI calls its diff id
 * @param holds what is in it, for the image's history
 */
record ImageLayer(Blob stored, Digest unpacked, String holds) {}
