"""Workbooks. An .xlsx file is edited, so that it keeps all that the change does not touch.

No library does that: openpyxl drops the stored results of formulas, and moves no reference when
it inserts a row.
"""
