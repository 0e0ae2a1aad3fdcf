package velour.container;

/** One step of a linked graph. Whatever could be decided beforehand has been, so running it only builds. */
interface GraphNode {
    Object get();
}
