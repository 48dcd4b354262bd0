#include <QFile>
#include <QObject>
#include <cstdio>

class Oracle : public QObject {
    Q_OBJECT
signals:
    void answered(int value);
};

int main() {
    Oracle oracle;
    QObject::connect(&oracle, &Oracle::answered, [](int value) { std::printf("%d\n", value); });
    QFile file(":/answer.txt");
    emit oracle.answered(file.open(QFile::ReadOnly) ? file.readAll().trimmed().toInt() : 0);
}

#include "main.moc"
