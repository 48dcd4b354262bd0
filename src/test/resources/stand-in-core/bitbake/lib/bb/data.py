"""Stands in for BitBake's data store."""


class Data(dict):
    setVar = dict.__setitem__
    getVar = dict.get


init = Data
