<?xml version="1.0" encoding="utf-8"?>
<a x="é" y="2"/>