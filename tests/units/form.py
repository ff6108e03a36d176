#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A Qt form that knows nothing of e-paper. Its cursor would blink, and a touch leaves a black square."""

from PyQt5 import QtCore, QtWidgets as Qt

SQUARE = 30


class Form(Qt.QWidget):
    def event(self, event):
        if event.type() != QtCore.QEvent.TouchBegin:
            return super().event(event)
        place = event.touchPoints()[0].pos().toPoint()
        mark = Qt.QLabel(self, styleSheet="background: black")
        mark.setGeometry(place.x() - SQUARE // 2, place.y() - SQUARE // 2, SQUARE, SQUARE)
        mark.show()
        return True


application = Qt.QApplication([])
form = Form()
form.setAttribute(QtCore.Qt.WA_AcceptTouchEvents)
rows = Qt.QFormLayout(form)
rows.addRow(Qt.QLabel("<h1>Room 4.12</h1>Booked until 15:30. <a href='week'>See the week</a>"))
rows.addRow("Meeting", Qt.QLineEdit("Quarterly planning"))
rows.addRow("Host", Qt.QLineEdit(placeholderText="Your name"))
rows.addRow(Qt.QCheckBox("Coffee", checked=True), Qt.QCheckBox("Projector"))
rows.addRow("Time used", Qt.QProgressBar(value=60))
rows.addRow(Qt.QPushButton("Extend"), Qt.QPushButton("Cancel", enabled=False))
form.show()
application.exec_()
