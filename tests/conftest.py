import os
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session", autouse=True)
def _environment(tmp_path_factory):
    """Tests use a cache of their own, and the commands of the Python that runs them."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PINCHTREE_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        yield
