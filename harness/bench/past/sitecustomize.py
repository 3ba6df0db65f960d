"""Makes Python import the project's modules from one tree, however the project was installed.

An editable install reaches today's files by a path file, an import hook or a tree of links. So every finder has its
say, and the file that it found is then exchanged for its counterpart. What cannot be exchanged is noted for Plumbline.
"""
import os
import sys


def _install():
    # What importlib.util is made of. Importing that would add half again to Python's start, and water down a ratio.
    import _frozen_importlib as bootstrap
    import _frozen_importlib_external as machinery

    here = os.path.dirname(os.path.abspath(__file__))
    with open(os.path.join(here, "settings"), encoding="utf-8") as file:
        top, tree, packages, *shared = file.read().split("\0")
    packages = set(packages.split())

    def note(text):
        with open(os.path.join(here, "notes"), "a", encoding="utf-8") as file:
            file.write(text + "\n")

    def within(folder, path):
        return path == folder or path.startswith(folder + os.sep)

    def is_todays(path):
        return within(top, path) and not any(within(folder, path) for folder in shared)

    def moved(path):
        real = os.path.realpath(path)
        return tree + real[len(top):] if is_todays(real) else path

    def load_from(name, path):
        is_package = os.path.basename(path).startswith("__init__.")
        folders = [os.path.dirname(path)] if is_package else None
        return machinery.spec_from_file_location(name, path, submodule_search_locations=folders)

    def unbuilt(name, path):
        """Today's tree may hold what a build made, and the other tree does not."""
        folders = [top + folder[len(tree):] for folder in path or sys.path if within(tree, folder)]
        found = machinery.PathFinder.find_spec(name, folders) if tree != top else None
        if found is None or not found.has_location:
            return None
        if name.endswith("._version"):
            return found
        if isinstance(found.loader, machinery.ExtensionFileLoader):
            note(f"the compiled module {name} is not built for that commit; give the kernel a `build` that makes it")
        return None

    class Finder:
        @classmethod
        def find_spec(cls, name, path=None, target=None):
            others = (other for other in sys.meta_path if other is not cls and hasattr(other, "find_spec"))
            spec = next(filter(None, (other.find_spec(name, path, target) for other in others)), None)
            if spec is None:
                return unbuilt(name, path)
            if not spec.origin or not os.path.isabs(spec.origin):
                return spec
            real = os.path.realpath(spec.origin)
            if is_todays(real):
                if tree == top or name.endswith("._version") and not os.path.exists(moved(real)):
                    return spec
                if os.path.exists(moved(real)):
                    return load_from(name, moved(real))
                note(f"Python takes {name} from {real}, which that commit lacks; if a build makes it, give the kernel a `build`")
                raise ModuleNotFoundError(f"No module named {name!r}", name=name)
            is_installed = "-packages" + os.sep in real or not within(tree, real) and is_clone(real)
            if is_installed and name.partition(".")[0] in packages and not is_built(real):
                note(f"Python takes {name} from {real}, a copy outside the project; install the project with `pip install -e`")
            return spec

    def is_clone(path):
        """Another working tree, to which an editable install still leads."""
        parent = os.path.dirname(path)
        if within(os.path.realpath(sys.base_prefix), path) or parent == path:
            return False
        return os.path.exists(os.path.join(parent, ".git")) or is_clone(parent)

    def is_built(path):
        """Each side's {build} is its own."""
        return f"{os.sep}build-" in path and f"{os.sep}plumbline-" in path

    sys.path[:] = [moved(entry) if os.path.isabs(entry) and os.path.exists(moved(entry)) else entry for entry in sys.path]
    sys.meta_path.insert(0, Finder)
    note("")

    # This file hides any other of its name, which must still run.
    hidden = machinery.PathFinder.find_spec("sitecustomize", [entry for entry in sys.path if entry != here])
    if hidden:
        hidden.loader.exec_module(bootstrap.module_from_spec(hidden))


_install()
