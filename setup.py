"""Lets `pip install -e` put pinchtree.h where FORM looks for it, as a normal install does."""

from setuptools import Distribution, setup


class WithDataFiles(Distribution):
    has_data = Distribution.has_data_files  # the name that setuptools asks for in an editable install


setup(distclass=WithDataFiles)
