"""Instances and plans in their containers: CSV folders, workbooks and JSON."""
