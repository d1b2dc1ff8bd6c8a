"""Analyses many or large files, in one process, in several, or on a Dask cluster."""

from fstmwe.batch.folders import analyze_to_folder, input_files
from fstmwe.batch.job import Job
from fstmwe.batch.runner import Runner

__all__ = ["Job", "Runner", "analyze_to_folder", "input_files"]
