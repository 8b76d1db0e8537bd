package io.igaroute.learning;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.network.LinkPart;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Consecutive links, of which only the first and the last may be driven in part. It takes four bytes for each. */
final class LinkPath extends AbstractList<LinkPart> implements RandomAccess {
    private final int[] links;
    private final float from;
    private final float to;

    /** Joins the parts into which a query graph has split a link. */
    LinkPath(List<LinkPart> parts) {
        IntArrayList whole = new IntArrayList(parts.size());
        LinkPart before = null;
        for (LinkPart part : parts) {
            if (before == null || before.link() != part.link() || part.from() == 0) whole.add(part.link());
            before = part;
        }
        links = whole.toArray();
        from = parts.isEmpty() ? 0 : (float) parts.get(0).from();
        to = before == null ? 1 : (float) before.to();
    }

    int link(int index) {
        return links[index];
    }

    @Override
    public LinkPart get(int index) {
        return new LinkPart(links[index], index == 0 ? from : 0, index == links.length - 1 ? to : 1);
    }

    @Override
    public int size() {
        return links.length;
    }
}
